using Epi.Reference.Scenarios;

namespace Epi.Reference.Tables;

/// <summary>The dates and counts of a user's table, and what was odd about it.</summary>
/// <param name="Series">The days that have a count.</param>
/// <param name="DateColumn">The name of the column that the dates come from.</param>
/// <param name="CountColumn">The same for the counts.</param>
/// <param name="Warnings">Rows that were left out, and doubts about the counts.</param>
/// <param name="Falls">Where any cumulative column falls, in order of date.</param>
internal sealed record CaseTable(
    CaseSeries Series, string DateColumn, string CountColumn, IReadOnlyList<string> Warnings, IReadOnlyList<CumulativeFall> Falls)
{
    public const int MostBytes = 16 << 20;
    public const int MostRows = 100_000;
    public const double LargestCount = 1e10;

    /// <summary>Reads a file's bytes. Errors open with its <paramref name="name"/>.</summary>
    public static CaseTable Read(ArraySegment<byte> bytes, string name, CaseColumns columns)
    {
        try
        {
            return Read(new Table(Workbook.AsText(bytes, columns.Sheet), MostRows, columns.ExpectedNames), columns);
        }
        catch (InputException error)
        {
            throw new InputException($"{name}: {error.Message}", error);
        }
    }

    private static CaseTable Read(Table table, CaseColumns columns)
    {
        var rows = table.Rows.ToList();
        var date = columns.FindDate(table, rows);
        var count = columns.FindCount(table, rows, date);
        List<string> warnings = [];
        if (rows is [.., var last] && !CellDate.IsDate(last.Texts[date]) && last.Texts.Any(IsTotalLabel))
        {
            warnings.Add($"Line {last.Line} is a row of totals, and is left out.");
            rows.RemoveAt(rows.Count - 1);
        }

        var dated = ByDate(rows, date, columns.Order ?? CellDate.OrderOf(rows.Select(row => row[date])));
        if (rows.FindAll(row => row[count].IsMissing) is [var first, ..] missing)
        {
            warnings.Add($"Rows with no count are left out: {missing.Count.Show()}, the first on line {first.Line}.");
        }

        var mark = columns.Mark ?? CellNumber.MarkOf(rows.Select(row => row[count]));
        var series =
            new CaseSeries([.. dated.Where(day => !day.Row[count].IsMissing).Select(day => (day.Date, Count(day.Row[count], mark)))]);
        if (series.Days.Count == 0)
        {
            throw new InputException(
                $"column \"{Suggestion.Shorten(table.Columns[count])}\" has no counts. Name another with --count-column.");
        }

        if (CumulativeFall.IsCumulative(table.Columns[count], [.. series.Days.Select(day => day.Count)]))
        {
            warnings.Add("The counts look like a running total. They are compared with I, the cases that are active on each day.");
        }

        var falls = table.NamedColumns.Where(k => k != date).SelectMany(k => CumulativeFall.In(dated, k, k == count ? mark : columns.Mark));
        string Name(int column) => Suggestion.Shorten(table.Columns[column]);
        return new(series, Name(date), Name(count), warnings, [.. falls.OrderBy(fall => fall.Date)]);
    }

    private static List<(DateOnly Date, TableRow Row)> ByDate(List<TableRow> rows, int column, DateOrder order)
    {
        List<(DateOnly Date, TableRow Row)> dated = [.. rows.Select(row => (Date: row[column].Date(order), row)).OrderBy(day => day.Date)];
        foreach (var (earlier, later) in dated.Zip(dated.Skip(1)))
        {
            if (earlier.Date == later.Date)
            {
                throw later.Row[column].Broken(
                    $"is the same day as on line {earlier.Row.Line}. Keep one row a day: choose one region, or add them up");
            }
        }

        return dated;
    }

    private static double Count(Cell cell, DecimalMark mark) => cell.Number(mark) is >= 0 and <= LargestCount and var count
        ? count
        : throw cell.Broken($"is not a count from 0 to {LargestCount.Show()}. Correct it, or leave the cell empty");

    private static bool IsTotalLabel(string text) =>
        text.TrimEnd(':').ToUpperInvariant() is "TOTAL" or "TOTALS" or "TOTALE" or "GRAND TOTAL" or "SUM";
}
