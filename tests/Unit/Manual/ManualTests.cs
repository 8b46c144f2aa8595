using System.Text.RegularExpressions;
using Epi.Reference.Claims;

namespace Epi.Reference.Tests.Unit.Manual;

/// <summary>The docs against the product. Their commands and C# snippets need the packages, so .ci/manual runs those.</summary>
public sealed partial class ManualTests
{
    private static readonly string[] Pages =
        [Repository.PathOf("README.md"), .. Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md")];

    [Fact]
    public void Every_scenario_in_the_docs_runs()
    {
        var snippets = Pages.SelectMany(page => JsonBlock().Matches(File.ReadAllText(page)))
            .Select(block => block.Groups[1].Value).ToList();
        snippets.ShouldNotBeEmpty();
        snippets.ShouldAllBe(snippet => ScenarioFile.Parse(snippet).Simulate().Skip(1).Any());
    }

    [Fact]
    public void Every_link_to_a_file_finds_it()
    {
        var targets = Pages.SelectMany(
            page => Link().Matches(File.ReadAllText(page))
                .Select(link => Path.GetFullPath(link.Groups[1].Value, Path.GetDirectoryName(page)!))).ToList();
        targets.ShouldNotBeEmpty();
        targets.Distinct().Where(target => !Path.Exists(target)).ShouldBeEmpty();
    }

    [Fact]
    public void The_README_counts_the_verdicts_as_the_catalogue_does()
    {
        foreach (var paper in Papers.All)
        {
            var counts = Enum.GetValues<Verdict>().Select(verdict => paper.Claims.Count(claim => claim.Verdict == verdict))
                .Prepend(paper.Claims.Count);
            File.ReadLines(Pages[0]).Single(line => line.StartsWith($"| `{paper.Key}`", StringComparison.Ordinal))
                .ShouldEndWith($"| {string.Join(" | ", counts)} |");
        }
    }

    [Fact]
    public void The_verification_page_counts_the_evidence_as_the_catalogue_does()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/verification.md"));
        foreach (var (evidence, count) in Catalogue.Claims.CountBy(claim => claim.Evidence).Where(kind => kind.Key != Evidence.None))
        {
            page.ShouldContain($"| `{evidence.Label()}` | {count} |");
        }
    }

    [GeneratedRegex("```json(.*?)```", RegexOptions.Singleline)]
    private static partial Regex JsonBlock();

    [GeneratedRegex(@"(?<!\\)\]\((?!https?:)([^)#]+)")]
    private static partial Regex Link();
}
