using System.Xml.Linq;
using Epi.Reference.Claims;
using Epi.Reference.Cli.Output;

namespace Epi.Reference.Cli.Plots;

/// <summary>Labels, with subscripts and superscripts.</summary>
internal static class SvgText
{
    public const string Family = "Helvetica, Arial, 'Liberation Sans', sans-serif";
    public const double Size = 14;
    public const double LineHeight = 19;

    /// <summary>A generous guess from Helvetica's widths: the viewer picks the font, and no font is opened here.</summary>
    public static double Width(string text, double size = Size) => size * Markup.Strip(text).Sum(letter => letter switch
    {
        ' ' or '.' or ',' or ':' or 'i' or 'j' or 'l' or 'f' or 't' or '/' => 0.3,
        '(' or ')' or 'r' or '-' => 0.36,
        'm' or 'w' or 'M' or 'W' or '%' => 0.92,
        (>= 'A' and <= 'Z') or > '~' => 0.74,
        _ => 0.58,
    });

    public static IReadOnlyList<string> Wrap(string text, double width) => [.. TextLayout.Wrap(text, line => Width(line) <= width)];

    public static XElement Line(string text, double x, double baseline, string? anchor = null)
    {
        var element = Svg.Element("text", ("x", x), ("y", baseline), ("text-anchor", anchor));

        // Shifts by dy, since Firefox ignores baseline-shift.
        var current = 0.0;
        foreach (var (kind, span) in Markup.Split(text).Where(span => span.Text.Length > 0))
        {
            var offset = kind switch { SpanKind.Subscript => 3.5, SpanKind.Superscript => -5, _ => 0 };
            element.Add(offset == 0 && current == 0
                ? span
                : Svg.Element("tspan", ("dy", offset - current), ("font-size", offset == 0 ? null : "75%")).With(Markup.Strip(span)));
            current = offset;
        }

        return element;
    }

    /// <summary>Lines, one below the other, from the top of the first.</summary>
    public static IEnumerable<XElement> Block(IEnumerable<string> lines, double x, double top, string? anchor = null) =>
        lines.Select((line, k) => Line(line, x, top + Size + k * LineHeight, anchor));
}
