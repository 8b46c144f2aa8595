using Epi.Reference.Claims;
using Epi.Reference.Cli.Output;
using Epi.Reference.Cli.Views;

namespace Epi.Reference.Cli.Report;

/// <summary>What <c>report</c> prints.</summary>
internal static class ReportSummary
{
    public static void Write(TextWriter writer, IReadOnlyList<PaperResults> results)
    {
        foreach (var (paper, figures, tables) in results)
        {
            writer.WriteLine($"{paper.Key}: {paper.Title}");
            writer.Paragraph($"{paper.Summary}\n{paper.Claims.Tally()}\nFigures: {figures.Count}. Tables: {tables.Count}.", "  ");
            var findings = Finding.Of(paper);
            if (findings.Count > 0)
            {
                writer.Heading("  Substantive findings");
            }

            foreach (var (cause, claims) in findings)
            {
                writer.Paragraph($"{cause.Title} ({string.Join(", ", claims.Select(claim => claim.Id))})", "  - ");
            }

            var values = paper.PrintedValues().ToList();
            if (values.Count > 0)
            {
                writer.Heading(
                    $"  Printed against computed: {values.Count(value => value.Quantity.Agrees == true)} of {values.Count} agree");
                var rows = values.Select(value => (string[])[value.Claim.Id, .. ClaimText.Cells(value.Quantity)]);
                writer.Table([["Claim", "Printed", "Computed", "", "Quantity"], .. rows], "  ");
            }

            writer.WriteLine();
        }

        writer.Paragraph($"{ClaimFacts.Provenance} {ClaimFacts.FigureProvenance}");
    }
}
