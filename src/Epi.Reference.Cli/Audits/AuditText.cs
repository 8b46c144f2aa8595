using Epi.Reference.Auditing;
using Epi.Reference.Claims;
using Epi.Reference.Cli.Output;

namespace Epi.Reference.Cli.Audits;

/// <summary>An audit in sentences, for the console and for the other outputs.</summary>
internal static class AuditText
{
    private const int MostCasesNamed = 8;

    public static void Write(TextWriter output, AuditReport report)
    {
        foreach (var sentence in Summary(report))
        {
            output.Paragraph(sentence);
        }

        if (report.Focus?.Result?.Residuals is [_, ..] residuals)
        {
            output.Heading("Largest residual by equation:");
            output.Table(residuals.Select(Cells), "  ");
        }

        foreach (var note in report.Notes)
        {
            output.Paragraph(note, "Note: ");
        }

        if (report.Seed is not null && report.Cases.Any(each => each.Status != CaseStatus.Pass))
        {
            output.WriteLine();
            output.Table(report.Cases.Where(each => each.Status != CaseStatus.Pass).GroupBy(each => each.Status).Select(Names));
        }

        if (report.Replay is var (path, command))
        {
            output.Heading($"Saved the case as {path}. Replay it with:");
            output.WriteLine($"  {command}");
        }
    }

    public static string Verdict(AuditReport report)
    {
        var verdict = report.Conforms ? "Conforms" : report.Status == ExitStatus.ProgramFailed ? "The program failed" : "Does not conform";
        return report.Seed is not { } seed ? $"{verdict}."
            : $"{verdict}: {report.Count(CaseStatus.Pass)} passed, {report.Count(CaseStatus.Fail)} failed, "
                + $"{report.Count(CaseStatus.Skip)} skipped "
                + $"and {report.Count(CaseStatus.Error)} in error, of {report.Cases.Count} {report.Model} cases (seed {seed}).";
    }

    /// <summary>The verdict, and then what is wrong.</summary>
    public static IEnumerable<string> Summary(AuditReport report)
    {
        yield return Verdict(report);
        if (report.Count(CaseStatus.Skip) == report.Cases.Count)
        {
            yield return "The program skipped every case (exit status 64), so nothing was checked.";
        }

        if (report is { Seed: not null, Focus: { } smallest })
        {
            yield return $"What follows is about the smallest failing case, {smallest.Name}.";
        }

        foreach (var sentence in report.Focus?.Result is { } result ? Explain(result) : [])
        {
            yield return sentence;
        }

        if (report.FirstError is { } error)
        {
            yield return $"Case {error.Name}: {error.Message}";
        }

        if (report.NotRun > 0)
        {
            yield return $"The audit stopped early. Cases not run: {report.NotRun}.";
        }
    }

    public static string Detail(Finding finding) =>
        finding.Result is { } result ? string.Join('\n', Explain(result)) : finding.Message ?? "";

    public static string[] Cells(EquationResidual residual) =>
        [residual.Compartment, residual.Equation, residual.IsWithinTolerance
            ? "met" : $"{residual.Value.Show(3)} at t = {residual.Time.Show(12)}"];

    private static IEnumerable<string> Explain(AuditResult result)
    {
        if (result.FirstDivergence is { } first)
        {
            var digits = Enumerable.Range(8, 10).FirstOrDefault(count => first.Expected.Show(count) != first.Actual.Show(count), 17);
            yield return $"First difference: {first.Compartment} at t = {first.Time.Show(12)} ({first.Equation}) "
                + $"is {first.Actual.Show(digits)}, but should be {first.Expected.Show(digits)}.";
        }

        foreach (var (index, diagnosis) in result.Diagnoses.Index())
        {
            var lead = index == 0 ? "Mistake" : index == 1 && diagnosis.IsOneOfTwo && result.Diagnoses[0].IsOneOfTwo ? "And" : "Or";
            yield return $"{lead} ({diagnosis.Kind.Label()}): {diagnosis.Message}";
        }

        if (result.Incompleteness is { } gap)
        {
            yield return gap;
        }

        if (result is { Conforms: true, Tolerance: { Absolute: { } absolute, Relative: { } relative } })
        {
            yield return $"All {result.RowsCompared.Show()} rows are within {absolute.Show(3)} + {relative.Show(3)}·|expected|, "
                + $"plus their rounding. The largest difference is {result.WorstRatio.Show(2)} times what is allowed.";
        }
    }

    private static string[] Names(IGrouping<CaseStatus, Finding> cases) =>
    [
        cases.Key.Label(),
        string.Join(", ", cases.Take(MostCasesNamed).Select(each => each.Name))
            + (cases.Count() > MostCasesNamed ? $" and {cases.Count() - MostCasesNamed} more" : ""),
    ];
}
