namespace Epi.Reference.Cli.Output;

/// <summary>Writes a file whole or not at all: into a draft beside it, which then takes its name.</summary>
internal static class AtomicFile
{
    private const int BrokenPipe = 32;

    public static void Write(string path, string text, string option = "--out") => Write(path, writer => writer.Write(text), option);

    /// <summary>Writes UTF-8, and makes the folder if there is none. On any failure, an older file stays as it was.</summary>
    public static void Write(string path, Action<TextWriter> write, string option = "--out")
    {
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"{path} is a folder, but a file is needed. Name a file in it.");
        }

        Guard(path, option, () =>
        {
            using var device = OpenIfDevice(path);
            if (device is null)
            {
                Replace((Resolve(path), write));
            }
            else
            {
                Spool.Write(write, device);
            }
        });
    }

    /// <summary>Writes a set of files into a folder. A full disk or a read-only file leaves all the older ones as they were.</summary>
    public static void WriteAll(string folder, IReadOnlyList<(string Name, string Text)> files) => Guard(folder, "--out", () =>
    {
        string Target(string path)
        {
            using var device = OpenIfDevice(path);
            return device is null && !Directory.Exists(path) ? Resolve(path) : throw new InputException(
                $"{path} is a {(device is null ? "folder" : "device")}, but a file is needed. "
                + "Move it, or choose another place with --out.");
        }

        Replace(
            [.. files.Select(file => (Target(Path.Combine(folder, file.Name)), (Action<TextWriter>)(writer => writer.Write(file.Text))))]);
    });

    /// <summary>The full path of the file itself, so that writing through a link keeps the link.</summary>
    public static string Resolve(string path)
    {
        var file = new FileInfo(string.IsNullOrWhiteSpace(path) ? throw new InputException("--out is empty. Give a path.") : path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static void Guard(string path, string option, Action write)
    {
        try
        {
            write();
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            // The reader has all that it wants, as with `head`.
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{path} cannot be written: {error.Message} Choose another place with {option}.", error);
        }
    }

    /// <summary>A pipe or a device must be written into, never replaced. Opening also refuses a read-only file.</summary>
    private static StreamWriter? OpenIfDevice(string path)
    {
        if (!File.Exists(path))
        {
            return null;
        }

        var stream = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (!stream.CanSeek || Path.GetDirectoryName(Resolve(path)) == "/dev")
        {
            return new(stream);
        }

        stream.Dispose();
        return null;
    }

    /// <summary>No draft takes its name until all are written.</summary>
    private static void Replace(params IReadOnlyList<(string Target, Action<TextWriter> Write)> files)
    {
        var drafts = files.Select(file => Directory.CreateDirectory(Path.GetDirectoryName(file.Target)!))
            .Select(folder => Path.Combine(folder.FullName, $".epiref-{Path.GetRandomFileName()}")).ToList();
        using var interruption = new Interruption(() => drafts.ForEach(File.Delete));
        try
        {
            foreach (var (draft, (target, write)) in drafts.Zip(files))
            {
                using var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
                using var writer = new StreamWriter(stream, bufferSize: 1 << 16) { NewLine = "\n" };
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
                }

                write(writer);
            }

            foreach (var (draft, (target, _)) in drafts.Zip(files))
            {
                File.Move(draft, target, overwrite: true);
            }
        }
        finally
        {
            drafts.ForEach(File.Delete);
        }
    }
}
