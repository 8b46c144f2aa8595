using Epi.Reference.Scenarios;

namespace Epi.Reference.Tables;

/// <summary>A row where a running total goes down, as it does after a recount.</summary>
internal sealed record CumulativeFall(string Column, DateOnly Date, int Line, double From, double To)
{
    private const int RisesPerFall = 20;

    private static readonly string[] Names = ["totale_casi", "total_cases", "total_deaths", "total", "confirmed"];

    /// <summary>
    /// A column is a running total if its name says so, or if it rises twenty times for each fall and ends at its largest.
    /// </summary>
    public static bool IsCumulative(string name, IReadOnlyList<double> values)
    {
        var changes = values.Zip(values.Skip(1), (from, to) => to - from).ToList();
        var (rises, falls) = (changes.Count(change => change > 0), changes.Count(change => change < 0));
        return name.Contains("cumul", StringComparison.OrdinalIgnoreCase)
            || (rises > falls && Names.Any(known => Table.SameName(name, known)))
            || (rises >= RisesPerFall * Math.Max(falls, 1) && values[^1] == values.Max());
    }

    /// <summary>The falls of one column, if it is cumulative.</summary>
    public static IEnumerable<CumulativeFall> In(IReadOnlyList<(DateOnly Date, TableRow Row)> days, int column, DecimalMark? mark)
    {
        var cells = days.Select(day => (day.Date, Cell: day.Row[column])).Where(day => !day.Cell.IsMissing).ToList();

        // A column that is not fitted must not stop the fit, so an unclear mark is not asked about. Running totals are whole numbers.
        double[]? Read(DecimalMark reading) =>
            cells.Select(day => CellNumber.Parse(day.Cell.Text, reading) ?? double.NaN).TakeWhile(double.IsFinite).ToArray() is var read
            && read.Length == cells.Count ? read : null;
        var values = (mark is { } known ? [known] : Enum.GetValues<DecimalMark>())
            .Select(Read).OfType<double[]>().MaxBy(read => read.All(double.IsInteger));
        return cells.Count == 0 || values is null || !IsCumulative(cells[0].Cell.Column, values)
            ? []
            : Enumerable.Range(1, values.Length - 1)
                .Where(k => values[k] < values[k - 1])
                .Select(k => new CumulativeFall(
                    Suggestion.Shorten(cells[k].Cell.Column), cells[k].Date, cells[k].Cell.Line, values[k - 1], values[k]));
    }
}
