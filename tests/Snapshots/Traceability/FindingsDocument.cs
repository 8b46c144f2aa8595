using Epi.Reference.Claims;

namespace Epi.Reference.Tests.Snapshots.Traceability;

/// <summary>docs/findings.md: every claim that does not stand as printed.</summary>
internal static class FindingsDocument
{
    private const string Introduction = """
        # Findings

        Most of what the four papers state holds, and [Traceability](traceability.md) lists it all. This page has the rest: the statements
        that we could not confirm as printed, each in our words, with the version that does hold.

        The verdicts are model-labelled, and backed by the linked tests. They are drawn from text-only copies of the papers, so a misprint
        may be our copy's and not the journal's. The authors have not confirmed them, and corrections are welcome.

        `dotnet test --filter Claim=ID` runs one claim's tests. This page is generated from the catalogue: `UPDATE_SNAPSHOTS=1 dotnet test`
        rewrites it.
        """;

    public static string Text => string.Join("\n\n", Papers.All.SelectMany(Section).Prepend(Introduction)).ReplaceLineEndings("\n") + "\n";

    private static IEnumerable<string> Section(Paper paper)
    {
        var holding = paper.Claims.Count(claim => claim.Verdict == Verdict.Holds);
        yield return $"## `{paper.Key}`: {Markdown.Cell(paper.Title)}";
        yield return $"{Markdown.Cell(paper.Citation)}. Of its {paper.Claims.Count} claims, {holding} hold as stated. {Markdown.Cell(paper.Summary)}";

        var groups = paper.Claims.Where(claim => claim.Impact is not null).GroupBy(Heading)
            .OrderByDescending(group => group.First().Impact).ThenBy(group => group.Key.Explanation is null);
        foreach (var group in groups)
        {
            yield return $"### {Markdown.Cell(group.Key.Title)}";
            if (group.Key.Explanation is { } explanation)
            {
                yield return Markdown.Cell(explanation);
            }

            yield return string.Join("\n", group.Select(Entry));
        }
    }

    private static (string Title, string? Explanation) Heading(Claim claim) => claim switch
    {
        { Impact: Impact.Substantive, Cause: { } cause } => (cause.Title, cause.Explanation),
        { Impact: Impact.Substantive } => ("Other statements that need a correction", null),
        { Impact: Impact.EdgeCase } => ("Edge cases", null),
        _ => ("Misprints and wording", null),
    };

    private static string Entry(Claim claim)
    {
        var files = TaggedTest.All.Where(test => test.ClaimId == claim.Id).Select(test => test.File).Distinct().Order(StringComparer.Ordinal);
        var details = new (string Label, string? Text)[] { ("Our reading", claim.Reading), ("Witness", claim.Witness), ("Repair", claim.Repair) }
            .Where(detail => detail.Text is not null)
            .Select(detail => $"  - {detail.Label}: {Markdown.Cell(detail.Text!)}\n");
        return $"- **{Markdown.Cell(claim.Locator)}** (`{claim.Id}`, {claim.Verdict.Label()}). {Markdown.Cell(claim.Statement)}\n"
            + string.Concat(details)
            + $"  - Evidence: {claim.Evidence.Label()}, in {string.Join(", ", files.Select(file => $"[{Path.GetFileNameWithoutExtension(file)}](../{file})"))}";
    }
}
