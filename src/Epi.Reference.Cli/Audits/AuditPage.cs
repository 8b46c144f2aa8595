using Epi.Reference.Auditing;
using Epi.Reference.Claims;
using Epi.Reference.Cli.Plots;
using Epi.Reference.Cli.Report;
using Epi.Reference.Figures;
using Epi.Reference.Models;

namespace Epi.Reference.Cli.Audits;

/// <summary>An audit as one page that needs no other file and no network.</summary>
internal static class AuditPage
{
    private const int MostCompartments = 12;

    /// <summary>Beyond this, the span of an axis overflows.</summary>
    private const double LargestDrawn = 1e150;

    public static string Of(AuditReport report)
    {
        var drawn = report.Focus ?? report.Cases.Where(each => each.Observed is not null).MaxBy(each => each.Result?.WorstRatio);
        var residuals = (report.Focus?.Result?.Residuals ?? []).Select(AuditText.Cells).ToList();
        return Html.Of(
            $$"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Audit: {{AuditText.Verdict(report)}}</title><link rel="icon" href="data:,">
            <style>{{Html.Resource("report.css")}}
            p, td { white-space: pre-line; }
            .pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(22rem, 100%), 1fr)); gap: 1rem; }
            .pair svg { width: 100%; height: auto; }</style></head><body><main>
            <h1>Audit of the {{report.Model}} model</h1>
            <p><strong>{{AuditText.Verdict(report)}}</strong></p>
            {{AuditText.Summary(report).Skip(1).Select(sentence => Html.Of($"<p>{sentence}</p>"))}}
            {{report.Notes.Select(note => Html.Of($"<p class=\"quiet\">{note}</p>"))}}
            {{(report.Replay is var (_, command) ? Html.Of($"<p>Replay it with:</p><pre>{command}</pre>") : null)}}
            {{(residuals.Count > 0 ? Table("Largest residual by equation", ["Compartment", "Equation", "Residual"], residuals) : null)}}
            {{(drawn?.Observed is { Count: > 0 } observed ? Plots(drawn, observed) : null)}}
            {{(report.Seed is null ? null : Table("Cases", ["Case", "Status", "Aim", "Result"], report.Cases.Select(Cells)))}}
            </main></body></html>

            """).ToString();
    }

    private static string[] Cells(Finding finding) => [finding.Name, finding.Status.Label(), finding.Aim ?? "", AuditText.Detail(finding)];

    private static Html Table(string title, string[] header, IEnumerable<string[]> rows) =>
        $"<h2>{title}</h2>{Html.Table(header, rows.Select(row => row.Select(cell => Html.Of($"{cell}"))))}";

    private static Html Plots(Finding finding, ObservedRun observed)
    {
        var names = finding.Scenario.Compartments;
        int[] shown = [.. Enumerable.Range(0, names.Count)
            .OrderBy(k => names[k] != finding.Result?.FirstDivergence?.Compartment).Take(MostCompartments)];
        var (time, reference) = (new Column("t", observed.Times), Reference(finding.Scenario, observed, shown));
        var style = observed.Count < 30 ? CurveStyle.Points : CurveStyle.Dashed;
        var pairs = shown.Zip(reference, (k, ours) =>
        {
            var theirs = observed.Values[k].Select(Drawable).ToList();
            var figure = new Figure(
                names[k],
                "",
                new Panel(
                    "t",
                    names[k],
                    new Curve("Reference", time, new("reference", ours)),
                    new Curve("Yours", time, new("yours", theirs), style)),
                new Panel(
                    "t",
                    $"Difference in {names[k]}",
                    new Curve("Yours − reference", time, Column.Of("difference", theirs.Zip(ours, (a, b) => a - b)))));
            return theirs.Zip(ours).Any(pair => double.IsFinite(pair.First - pair.Second))
                ? Html.Of($"<h3>{names[k]}</h3><div class=\"pair\">{FigureSvg.Panels(figure).Select(Html.Trusted)}</div>\n")
                : Html.Of($"<h3>{names[k]}</h3><p>No value can be drawn.</p>\n");
        });
        return $"""
            <h2>Your run against the reference</h2>
            <p class="quiet">Case {finding.Name}, with {shown.Length} of its {names.Count} compartments.
            A gap is a value that is not a number, or too large to draw.</p>
            {pairs}
            """;
    }

    /// <summary>The reference's values of these compartments, at the observed times.</summary>
    private static double[][] Reference(Scenario scenario, ObservedRun observed, int[] compartments)
    {
        var subject = Subject.Of(scenario);
        var rows = observed.Times.Index().ToDictionary(row => subject.RowOf(row.Item), row => row.Index);
        var columns = Array.ConvertAll(compartments, _ => Enumerable.Repeat(double.NaN, observed.Count).ToArray());
        foreach (var (index, values) in subject.Reference().Take(rows.Keys.Max() + 1).Index().Where(row => rows.ContainsKey(row.Index)))
        {
            for (var k = 0; k < compartments.Length; k++)
            {
                columns[k][rows[index]] = Drawable(values[compartments[k]]);
            }
        }

        return columns;
    }

    private static double Drawable(double value) => Math.Abs(value) <= LargestDrawn ? value : double.NaN;
}
