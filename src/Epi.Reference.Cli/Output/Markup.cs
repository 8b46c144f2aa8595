using System.Text.RegularExpressions;

namespace Epi.Reference.Cli.Output;

internal enum SpanKind
{
    Plain,
    Subscript,
    Superscript,
    Code,
}

/// <summary>The catalogue's light markup: x_i, x_{i+1}, z^n, z^{d+1} and `code`.</summary>
internal static partial class Markup
{
    /// <summary>Splits the outermost level. The text of a script may hold markup of its own.</summary>
    public static IEnumerable<(SpanKind Kind, string Text)> Split(string text)
    {
        var end = 0;
        foreach (Match match in Marked().Matches(text))
        {
            yield return (SpanKind.Plain, text[end..match.Index]);
            var kind = match.Value[0] switch { '_' => SpanKind.Subscript, '^' => SpanKind.Superscript, _ => SpanKind.Code };
            yield return (kind, match.Groups["text"].Value);
            end = match.Index + match.Length;
        }

        yield return (SpanKind.Plain, text[end..]);
    }

    /// <summary>The characters that a reader sees, with no marks.</summary>
    public static string Strip(string text) =>
        string.Concat(Split(text).Select(span => span.Kind is SpanKind.Plain or SpanKind.Code ? span.Text : Strip(span.Text)));

    // Without braces, a script is a number, a lower-case word (S_end), or one symbol. A name_like_this is left alone.
    [GeneratedRegex(
        @"`(?<text>[^`]+)`|(?<=\S)(?!(?<=[a-z]{4})_[a-z]{4})[_^]"
        + @"(?:\{(?<text>(?:[^{}]|\{[^{}]*\})+)\}|(?<text>[-−]?[0-9]+|[a-z]+|[\p{L}*∞](?!\p{Lu}{2})))")]
    private static partial Regex Marked();
}
