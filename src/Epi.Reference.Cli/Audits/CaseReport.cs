using Epi.Reference.Auditing;
using Epi.Reference.Cli.Tables;
using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Cli.Audits;

/// <summary>One case as the outputs show it, whether it came from the suite or from the user.</summary>
internal sealed record CaseReport(
    string Name, Scenario Scenario, CaseStatus Status, string? Message, AuditResult? Result, ObservedRun? Observed)
{
    // A table of this many rows takes some tens of megabytes, and far longer to read than a collection of the garbage takes.
    private const int RowsWorthCollecting = 200_000;

    public string? Aim { get; init; }

    public TimeSpan Duration { get; init; }

    public static CaseReport Of(CaseResult result) =>
        new(result.Case.Name, result.Case.Scenario, result.Status, result.Message, result.Result, result.Observed)
        { Aim = result.Case.Aim };

    public static CaseReport OfFile(string name, Scenario scenario, string path, TrajectoryTableOptions table, AuditTolerance tolerance)
    {
        var observed = ReadTable(scenario, path, table);
        if (observed.Count >= RowsWorthCollecting)
        {
            // Left to itself, the runtime keeps the file's text while it takes as much memory again for the reference.
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }

        var result = NamingFile(path, () => Audit.Check(scenario, observed, tolerance));
        return new(name, scenario, result.Conforms ? CaseStatus.Pass : CaseStatus.Fail, null, result, observed);
    }

    /// <summary>This is a method of its own, so that the memory of the file's text is free again when the audit starts.</summary>
    private static ObservedRun ReadTable(Scenario scenario, string path, TrajectoryTableOptions table)
    {
        var bytes = TextFile.ReadBytes(path, TrajectoryTable.MostBytes);
        return NamingFile(path, () => TrajectoryTable.Read(bytes, scenario, table));
    }

    private static T NamingFile<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }
}
