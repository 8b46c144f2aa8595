using Epi.Reference.Claims;

namespace Epi.Reference.Cli.Views;

/// <summary>What the console and the page both say of claims.</summary>
internal static class ClaimFacts
{
    public const string Provenance =
        "Verdicts are model-labelled and backed by tests. They are drawn from text-only copies of the papers, "
        + "and the authors have not confirmed them.";

    public const string FigureProvenance = "Figures are recomputed from the text, and were never compared with the published images.";

    /// <summary>The explanatory texts that this claim has, each under its label.</summary>
    public static IEnumerable<(string Label, string Text)> Details(this Claim claim) =>
        new[] { ("Witness", claim.Witness), ("Repair", claim.Repair), ("Reading", claim.Reading), ("Note", claim.Note) }
            .Where(detail => detail.Item2 is not null)
            .Select(detail => (detail.Item1, detail.Item2!));

    /// <summary>The commands that reproduce its verdict, from the repository's root.</summary>
    public static IEnumerable<string> Commands(this Claim claim)
    {
        if (claim.ScenarioPath is { } path)
        {
            yield return $"epiref analyze {path}";
            yield return $"epiref simulate {path}";
        }

        if (claim.Evidence != Evidence.None)
        {
            yield return $"dotnet test --filter Claim={claim.Id}";
        }
    }

    /// <summary>Such as "3 claims (holds 2, refuted 1)".</summary>
    public static string Tally(this IReadOnlyCollection<Claim> claims) =>
        $"{claims.Count} {(claims.Count == 1 ? "claim" : "claims")}"
        + (claims.Count == 0 ? "" : $" ({string.Join(", ", claims.ByVerdict().Select(entry => $"{entry.Key.Label()} {entry.Value}"))})");

    public static IEnumerable<KeyValuePair<Verdict, int>> ByVerdict(this IEnumerable<Claim> claims) =>
        claims.CountBy(claim => claim.Verdict).OrderBy(entry => entry.Key);

    /// <summary>The substantive findings, those with one cause together.</summary>
    public static IEnumerable<IReadOnlyList<Claim>> Findings(this Paper paper) =>
        paper.Claims.Where(claim => claim.Impact == Impact.Substantive)
            .GroupBy(claim => claim.Cause?.Title ?? claim.Id)
            .OrderBy(group => group.First().Cause is null)
            .Select(group => group.ToList());

    public static string Headline(this IReadOnlyList<Claim> finding) => finding[0].Cause?.Title ?? $"{finding[0].Locator} needs a correction";

    /// <summary>Our value, with two digits more than the paper prints, so that a reader can see how it rounds.</summary>
    public static string ComputedText(this Quantity quantity) => quantity.Computed switch
    {
        double.NaN => "undefined",

        // A decay stalls among the smallest doubles, whose digits mean nothing.
        var value when double.IsSubnormal(value) => "0",
        var value => value.Show(Math.Clamp((quantity.Printed ?? "").TrimStart('-', '0', '.').Count(char.IsAsciiDigit) + 2, 7, 17)),
    };

    public static bool HasPrintedValue(this Claim claim) => claim.Quantities.Any(quantity => quantity.Printed is not null);

    public static string Agreement(this Quantity quantity) => quantity.Agrees switch { true => "agrees", false => "differs", null => "" };

    public static IEnumerable<(Claim Claim, Quantity Quantity)> PrintedValues(this Paper paper) =>
        paper.Claims.SelectMany(claim => claim.Quantities.Where(each => each.Printed is not null).Select(each => (claim, each)));
}
