using System.Globalization;
using System.Text.RegularExpressions;

namespace Epi.Reference.Tables;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>Dates in their usual spellings. A time of day and its zone are dropped: the date is the one written.</summary>
internal static partial class CellDate
{
    private const int LongestDate = 64;

    // Spreadsheets count days from 1899-12-30. Only 1954 to 2064 is taken, so that day numbers 0, 1, 2 are not mistaken for dates.
    private const int FirstSerial = 20_000, LastSerial = 60_000;

    private static readonly string[] Plain =
    [
        "yyyy-M-d", "yyyy/M/d", "yyyy.M.d", "yyyyMMdd", "d.M.yyyy", "d.M.yy", "d-MMM-yyyy", "d-MMM-yy", "ddMMMyyyy",
        "d MMM yyyy", "d MMMM yyyy", "MMM d, yyyy", "MMMM d, yyyy", "MMM d yyyy", "MMMM d yyyy", "dddd, MMMM d, yyyy", "ddd, d MMM yyyy",
    ];

    private static readonly string[] DayFirst = [.. Plain, "d/M/yyyy", "d-M-yyyy", "d/M/yy"];
    private static readonly string[] MonthFirst = [.. Plain, "M/d/yyyy", "M-d-yyyy", "M/d/yy"];

    /// <summary>Whether the text can only be a date. A serial number or 20200226 may as well be a count.</summary>
    public static bool IsDate(string text) =>
        !CellNumber.IsNumber(text) && (Parse(text, DateOrder.DayFirst) ?? Parse(text, DateOrder.MonthFirst)) is not null;

    /// <summary>The order that these cells use. Where they do not tell, as with 01/02/2020, the error names <c>--date-order</c>.</summary>
    public static DateOrder OrderOf(IEnumerable<Cell> cells) => Convention.Settle(
        cells,
        DateOrder.DayFirst,
        DateOrder.MonthFirst,
        Parse,
        "is ambiguous: the day or the month may come first. Add --date-order dmy or --date-order mdy");

    public static DateOnly Date(this Cell cell, DateOrder order) =>
        Parse(cell.Text, order) ?? throw cell.Broken("is not a date. Write it like 2020-02-26, or remove the row");

    public static DateOnly? Parse(string text, DateOrder order)
    {
        if (text.Length > LongestDate)
        {
            return null;
        }

        if (CellNumber.Parse(text, DecimalMark.Point) is >= FirstSerial and <= LastSerial and var serial)
        {
            return DateOnly.FromDateTime(DateTime.FromOADate(serial));
        }

        var formats = order == DateOrder.DayFirst ? DayFirst : MonthFirst;
        return DateOnly.TryParseExact(
            TimeOfDay().Replace(text, ""), formats, CultureInfo.InvariantCulture, DateTimeStyles.AllowInnerWhite, out var date)
            ? date
            : null;
    }

    [GeneratedRegex(@"(T|,? +)\d{1,2}[:.]\d\d([:.]\d\d([.,]\d+)?)?(\s?[AaPp][Mm])? ?([A-Z]{1,4}|[+-]\d\d(:?\d\d)?)?$")]
    private static partial Regex TimeOfDay();
}
