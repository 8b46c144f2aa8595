namespace Epi.Reference.Cli;

/// <summary>What the process returns. Scripts rely on the numbers.</summary>
internal enum ExitStatus
{
    Done = 0,

    /// <summary>The audit found a difference, or had nothing to compare.</summary>
    Differs = 1,

    /// <summary>Bad input or usage, or a run that cannot go on.</summary>
    BadInput = 2,

    /// <summary>The audited program could not be run, crashed or timed out.</summary>
    ProgramFailed = 3,
}
