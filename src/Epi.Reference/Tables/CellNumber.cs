using System.Globalization;
using System.Text.RegularExpressions;

namespace Epi.Reference.Tables;

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>Numbers with either decimal mark, and with thousands set off by the other mark, a space or an apostrophe.</summary>
internal static partial class CellNumber
{
    public static bool IsNumber(string text) => (Parse(text, DecimalMark.Point) ?? Parse(text, DecimalMark.Comma)) is not null;

    /// <summary>The mark that these cells use. Where they do not tell, as with 1.234, the error names <c>--decimal</c>.</summary>
    public static DecimalMark MarkOf(IEnumerable<Cell> cells) => Convention.Settle(
        cells,
        DecimalMark.Point,
        DecimalMark.Comma,
        Parse,
        "is ambiguous: its mark may set off decimals or thousands. Add --decimal point (1,234.5) or --decimal comma (1.234,5)");

    public static double Number(this Cell cell, DecimalMark mark) =>
        Parse(cell.Text, mark) ?? throw cell.Broken(cell.Text.EndsWith('%')
            ? "is a percentage. Give the cells a plain format, and save the table again"
            : $"is not a number with a decimal {(mark == DecimalMark.Point ? "point" : "comma")}. Correct it");

    /// <summary>The value, or null. NaN and the infinities are values: whether they are allowed is for the caller to say.</summary>
    public static double? Parse(string text, DecimalMark mark)
    {
        var plain = mark == DecimalMark.Point ? text : string.Create(text.Length, text, SwapMarks);
        return Plain(plain) ?? plain.Replace('−', '-').ToUpperInvariant() switch
        {
            "INF" or "+INF" or "∞" => double.PositiveInfinity,
            "-INF" or "-∞" => double.NegativeInfinity,
            var other when Grouped().Match(other) is { Success: true } match =>
                Plain(other.Replace(match.Groups["gap"].Value, "", StringComparison.Ordinal)),
            var other => Plain(other),
        };
    }

    private static void SwapMarks(Span<char> swapped, string text)
    {
        for (var k = 0; k < text.Length; k++)
        {
            swapped[k] = text[k] switch { ',' => '.', '.' => ',', var other => other };
        }
    }

    private static double? Plain(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<gap>[,'’\p{Zs}])[0-9]{3}(\k<gap>[0-9]{3})*(\.[0-9]+)?$")]
    private static partial Regex Grouped();
}
