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
            var values = paper.PrintedValues().ToList();
            if (values.Count > 0)
            {
                writer.Heading($"  Printed against computed: {values.Count(value => value.Quantity.Agrees == true)} of {values.Count} agree");
                var rows = values.Select(value => (string[])[value.Claim.Id, .. ClaimText.Cells(value.Quantity)]);
                writer.Table([["Claim", "Printed", "Computed", "", "Quantity"], .. rows], "  ");
            }

            if (paper.Findings().Any())
            {
                writer.Heading("  Substantive findings");
            }

            foreach (var claims in paper.Findings())
            {
                writer.Paragraph($"{claims.Headline()} ({string.Join(", ", claims.Select(claim => claim.Id))})", "  - ");
            }

            writer.WriteLine();
        }

        writer.Paragraph($"{ClaimFacts.Provenance} {ClaimFacts.FigureProvenance}");
    }
}
