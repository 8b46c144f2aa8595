using System.Collections.Concurrent;

namespace Epi.Reference.Flows;

/// <summary>
/// Remembers the syntax of short expressions. An audit builds thousands of models that differ in one rate, and a sensitivity builds
/// two for each parameter. The syntax depends on the text alone and never changes, so all threads share it.
/// </summary>
internal static class ParsedRates
{
    // These two keep the memory to some megabytes in a program that runs for long.
    private const int LongestText = 256;
    private const int MostTexts = 2048;

    private static readonly ConcurrentDictionary<string, RateSyntax> ByText = new();

    // Asking the dictionary for its count would lock all of it.
    private static long _added;

    /// <summary>What <see cref="RateParser.Parse"/> gives.</summary>
    public static RateSyntax Of(string text, string where)
    {
        if (ByText.TryGetValue(text, out var known))
        {
            return known;
        }

        var syntax = RateParser.Parse(text, where);
        if (text.Length > LongestText)
        {
            return syntax;
        }

        if (Interlocked.Increment(ref _added) % MostTexts == 0)
        {
            ByText.Clear();
        }

        ByText[text] = syntax;
        return syntax;
    }
}
