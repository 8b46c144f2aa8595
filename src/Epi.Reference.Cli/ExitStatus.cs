namespace Epi.Reference.Cli;

/// <summary>What the process returns. Scripts rely on the numbers.</summary>
internal enum ExitStatus
{
    Done = 0,

    /// <summary>Bad input or usage, or a run that cannot go on.</summary>
    BadInput = 2,
}
