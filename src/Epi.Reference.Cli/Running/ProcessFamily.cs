using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Epi.Reference.Cli.Output;

namespace Epi.Reference.Cli.Running;

/// <summary>
/// A shell and all that it starts: a session on Unix, a job on Windows. They end on disposal, or when the tool is interrupted.
/// </summary>
internal sealed class ProcessFamily : IDisposable
{
    private const int KillSignal = 9;

    private readonly Lock _gate = new();
    private readonly Interruption _interruption;
    private readonly nint _job;
    private bool _running;

    public ProcessFamily(string command)
    {
        // Under the lock, a signal that comes during the start waits until there is something to end.
        lock (_gate)
        {
            _interruption = new(End);
            try
            {
                Leader = Process.Start(Shell.StartInfo(command))!;
            }
            catch (Win32Exception)
            {
                _interruption.Dispose();
                throw;
            }

            _running = true;
            if (OperatingSystem.IsWindows())
            {
                _job = CreateJobObjectW(0, 0);
                _ = AssignProcessToJobObject(_job, Leader.Handle);
            }
        }
    }

    public Process Leader { get; }

    public void End()
    {
        lock (_gate)
        {
            if (!_running)
            {
                return;
            }

            _running = false;
            if (!Leader.HasExited)
            {
                Try(() => Leader.Kill(entireProcessTree: true));
            }

            if (OperatingSystem.IsWindows())
            {
                _ = TerminateJobObject(_job, 1);
                _ = CloseHandle(_job);
            }
            else
            {
                EndSession(Leader.Id);
            }
        }
    }

    public void Dispose()
    {
        End();
        _interruption.Dispose();
        Leader.Dispose();
    }

    /// <summary>The leader's group goes in one blow. Some programs, such as `timeout`, make groups of their own in the session.</summary>
    private static void EndSession(int session)
    {
        _ = Kill(-session, KillSignal);
        foreach (var process in ProcessIds().Where(process => SessionOf(process) == session))
        {
            _ = Kill(-process, KillSignal);
            _ = Kill(process, KillSignal);
        }
    }

    /// <summary>
    /// On Linux, <see cref="Process.GetProcesses()"/> reads a file for every thread, which takes longer than a small program does.
    /// </summary>
    private static IEnumerable<int> ProcessIds() => OperatingSystem.IsLinux()
        ? Directory.EnumerateDirectories("/proc").Select(path => int.TryParse(Path.GetFileName(path), out var id) ? id : 0)
            .Where(id => id > 0)
        : Process.GetProcesses().Select(process =>
        {
            using (process)
            {
                return process.Id;
            }
        });

    private static void Try(Action kill)
    {
        try
        {
            kill();
        }
        catch (Exception error) when (error is Win32Exception or InvalidOperationException or AggregateException)
        {
            // It has just ended, or runs as another user.
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    [DllImport("libc", EntryPoint = "getsid")]
    private static extern int SessionOf(int process);

    [DllImport("kernel32")]
    private static extern nint CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32")]
    private static extern int AssignProcessToJobObject(nint job, nint process);

    [DllImport("kernel32")]
    private static extern int TerminateJobObject(nint job, uint status);

    [DllImport("kernel32")]
    private static extern int CloseHandle(nint handle);
}
