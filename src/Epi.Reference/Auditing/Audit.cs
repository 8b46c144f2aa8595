using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>Checks another program's trajectory against the reference, and names its mistake.</summary>
public static class Audit
{
    /// <summary>Compares every compartment of every row. The rows may be only every n-th of the scenario's.</summary>
    /// <param name="scenario">What the other program ran.</param>
    /// <param name="rows">Its output, with the values in the scenario's order of compartments.</param>
    /// <param name="tolerance">The model's defaults, unless given.</param>
    /// <exception cref="InputException">A row has the wrong number of values, or a time that the scenario does not have.</exception>
    /// <exception cref="ComputationException">The reference itself blows up on this scenario.</exception>
    public static AuditResult Check(Scenario scenario, IEnumerable<TrajectoryRow> rows, AuditTolerance? tolerance = null) =>
        Check(scenario, ObservedRun.From(rows, scenario.Compartments), tolerance);

    /// <param name="scenario">What the other program ran.</param>
    /// <param name="observed">Its output.</param>
    /// <param name="tolerance">The model's defaults, unless given.</param>
    /// <param name="everyRow">Whether leaving rows out counts as a table cut short, as it does under the protocol.</param>
    /// <param name="diagnose">False gives the verdict alone, which is quick.</param>
    internal static AuditResult Check(
        Scenario scenario, ObservedRun observed, AuditTolerance? tolerance = null, bool everyRow = false, bool diagnose = true)
    {
        var subject = Subject.Of(scenario);
        var comparison = new Comparison(subject, observed, tolerance ?? new());
        var discrepancy = Discrepancy.Of(comparison);
        var coverage = RowCoverage.Of(comparison.Grid, subject, everyRow);
        var notes = coverage.Notes.Concat(observed.Digits?.Describe(comparison.Tolerance) is { } weakened ? [weakened] : []).ToList();

        // Rows that all lie outside the run may be numbered from another origin.
        var isWrong = discrepancy.First is not null || (discrepancy.RowsCompared == 0 && observed.Count > 0);
        var diagnoses = diagnose && isWrong ? new Diagnoser(comparison, discrepancy, notes).Diagnose() : [];
        return new()
        {
            FirstDivergence = discrepancy.First is var (row, k, expected)
                ? new(observed.Times[row], scenario.Compartments[k], expected, observed.Values[k][row]) { Equation = subject.Equation(k) }
                : null,
            Incompleteness = coverage.Gap,
            Diagnoses = diagnoses,
            Residuals = diagnoses is [{ Kind: MistakeKind.Unexplained }] ? Residuals.Of(comparison) : [],
            Tolerance = comparison.Tolerance,
            RowsCompared = discrepancy.RowsCompared,
            WorstRatio = discrepancy.WorstRatio,
            Notes = notes,
        };
    }
}
