using Epi.Reference.Auditing;
using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Cli.Audits;

/// <summary>One case as the outputs show it, whether it came from the suite or from the user.</summary>
internal sealed record Finding(string Name, Scenario Scenario, CaseStatus Status, string? Message, AuditResult? Result, ObservedRun? Observed)
{
    public string? Aim { get; init; }

    public static Finding Of(CaseResult result) =>
        new(result.Case.Name, result.Case.Scenario, result.Status, result.Message, result.Result, result.Observed) { Aim = result.Case.Aim };

    public static Finding OfFile(string name, Scenario scenario, string path, TrajectoryTableOptions table, AuditTolerance tolerance)
    {
        var bytes = TextFile.ReadBytes(path, TrajectoryTable.MostBytes);
        try
        {
            var observed = TrajectoryTable.Read(bytes, scenario, table);
            var result = Audit.Check(scenario, observed, tolerance);
            return new(name, scenario, result.Conforms ? CaseStatus.Pass : CaseStatus.Fail, null, result, observed);
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }
}

/// <summary>All that an audit found. <paramref name="Focus"/> is the case that is described in full: the smallest failure, or the only case.</summary>
internal sealed record AuditReport(IReadOnlyList<Finding> Cases, Finding? Focus)
{
    /// <summary>The suite's seed, or null for a single scenario.</summary>
    public int? Seed { get; init; }

    /// <summary>How many of the suite's cases were left out, once the program had broken down or kept crashing.</summary>
    public int NotRun { get; init; }

    /// <summary>Where the case to work on was saved, and the command that runs it again.</summary>
    public (string Path, string Command)? Replay { get; init; }

    public string Model => Cases[0].Scenario.ModelKey;

    public Finding? FirstError => Cases.FirstOrDefault(each => each.Status == CaseStatus.Error);

    public bool Conforms => Status == ExitStatus.Done;

    /// <summary>A difference outranks an error, since it is a verdict whatever the other cases would have given.</summary>
    public ExitStatus Status =>
        Count(CaseStatus.Fail) > 0 ? ExitStatus.Differs
        : Count(CaseStatus.Error) > 0 ? ExitStatus.ProgramFailed
        : Count(CaseStatus.Pass) > 0 ? ExitStatus.Done
        : ExitStatus.Differs;

    /// <summary>What limits the verdict. Of the notes on a suite that passes, those of the first case that has any stand for all.</summary>
    public IReadOnlyList<string> Notes =>
        Focus?.Result?.Notes
        ?? [.. Cases.Where(each => each.Result?.Notes.Count > 0).Take(1).SelectMany(each => each.Result!.Notes.Select(note => $"{each.Name}: {note}"))];

    public int Count(CaseStatus status) => Cases.Count(each => each.Status == status);
}
