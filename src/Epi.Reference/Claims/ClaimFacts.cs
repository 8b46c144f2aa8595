namespace Epi.Reference.Claims;

/// <summary>What the console, the report and the generated documents all say of claims.</summary>
internal static class ClaimFacts
{
    public const string Provenance =
        "Verdicts are model-labelled (given by a language model) and backed by tests. They are drawn from text-only copies of the papers, "
        + "so a misprint may be our copy's. The authors have not confirmed them.";

    public const string FigureProvenance = "Figures are recomputed from the text, and were never compared with the published images.";

    /// <summary>The explanatory texts that this claim has, each under its label.</summary>
    public static IEnumerable<(string Label, string Text)> Details(this Claim claim) =>
        new[] { ("Witness", claim.Witness), ("Repair", claim.Repair), ("Our reading", claim.Reading), ("Note", claim.Note) }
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
}
