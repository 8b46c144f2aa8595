using Fastenshtein;

namespace Epi.Reference.Scenarios;

/// <summary>The next step to offer for a name that is not known.</summary>
internal static class Suggestion
{
    // This leaves room for all top-level keys of a compartmental scenario.
    private const int LongestList = 24;
    private const int LongestEcho = 60;

    /// <summary>"Did you mean …?" if a known name is close, and the known names if they are few.</summary>
    public static string For(string name, IReadOnlyCollection<string> known)
    {
        var sentences = new List<string>();
        if (Closest(name, known) is { } closest)
        {
            sentences.Add($"Did you mean \"{closest}\"?");
        }

        if (known.Count is > 0 and <= LongestList)
        {
            sentences.Add($"Choose from: {string.Join(", ", known)}.");
        }

        return string.Join(" ", sentences);
    }

    /// <summary>Users' text, fit to quote in a message: short, and with no control characters.</summary>
    public static string Shorten(string text)
    {
        var start = text.ToCharArray(0, Math.Min(text.Length, LongestEcho));
        var printable = new string(Array.ConvertAll(start, character => char.IsControl(character) ? ' ' : character));
        return text.Length > LongestEcho ? printable + "…" : printable;
    }

    private static string? Closest(string name, IEnumerable<string> known)
    {
        var typed = new Levenshtein(Shorten(name).ToLowerInvariant());
        var mostEdits = MostEdits(name.Length);
        return known
            .Select(candidate => (Name: candidate, Edits: typed.DistanceFrom(candidate.ToLowerInvariant())))
            .Where(match => match.Edits <= mostEdits)
            .OrderBy(match => match.Edits)
            .Select(match => match.Name)
            .FirstOrDefault();
    }

    /// <summary>
    /// How many letters may differ in a typing mistake: one in a name of up to three letters, and otherwise two or a third of them.
    /// At least one letter must be right.
    /// </summary>
    private static int MostEdits(int length)
    {
        var edits = length <= 3 ? 1 : Math.Max(2, length / 3);
        return Math.Min(edits, length - 1);
    }
}
