using System.Diagnostics;

namespace Epi.Reference.Cli.Running;

/// <summary>The system's shell: /bin/sh, or cmd on Windows.</summary>
internal static class Shell
{
    /// <summary>
    /// On Unix the shell leads a new session, which marks all that it starts. .NET has no option for that, so a launcher does it.
    /// </summary>
    public static ProcessStartInfo StartInfo(string command)
    {
        string[] launcher = OperatingSystem.IsWindows() ? []
            : Find("setsid") is { } setsid ? [setsid]
            : Find("perl") is { } perl ? [perl, "-MPOSIX=setsid", "-e", "setsid; exec @ARGV", "--"]
            : [];
        string[] line = [.. launcher, "/bin/sh", "-c", command];

        // With /s, cmd strips the outer quotation marks and leaves the rest as it is.
        var start = OperatingSystem.IsWindows()
            ? new ProcessStartInfo(Environment.GetEnvironmentVariable("ComSpec") ?? "cmd.exe", $"/d /s /c \"{command}\"")
            : new ProcessStartInfo(line[0], line[1..]);
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        return start;
    }

    /// <summary>Whether the shell's status says that the command does not exist, or cannot be executed.</summary>
    public static bool CouldNotStart(int status) => OperatingSystem.IsWindows() ? status == 9009 : status is 126 or 127;

    /// <summary>A line that the shell splits back into these words.</summary>
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_./:".Contains(letter)) ? word
        : OperatingSystem.IsWindows() ? QuoteForCmd(word)
        : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'"));

    /// <summary>A doubled quotation mark keeps cmd inside the quotes. A percent sign can be escaped only outside them.</summary>
    private static string QuoteForCmd(string word)
    {
        static string KeepBackslashes(string part) => part + new string('\\', part.Length - part.TrimEnd('\\').Length);
        return string.Join("^%", word.Split('%').Select(part => $"\"{string.Join("\"\"", part.Split('"').Select(KeepBackslashes))}\""));
    }

    private static string? Find(string program) => Array.Find([$"/usr/bin/{program}", $"/bin/{program}"], File.Exists);
}
