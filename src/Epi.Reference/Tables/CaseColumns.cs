namespace Epi.Reference.Tables;

/// <summary>What the user has said about a table of dates and counts. Whatever is null is found from the table.</summary>
internal sealed record CaseColumns(
    string? Date = null, string? Count = null, DateOrder? Order = null, DecimalMark? Mark = null, string? Sheet = null)
{
    private static readonly string[] DateNames = ["date", "data", "datum", "fecha", "day", "giorno", "time"];
    private static readonly string[] ActiveNames = ["totale_positivi", "active", "active_cases", "infectious"];

    public IReadOnlyList<string> ExpectedNames =>
        [.. DateNames, .. ActiveNames, "cases", "count", .. new[] { Date, Count }.OfType<string>()];

    /// <summary>The only column that holds dates, or else the one with a usual name.</summary>
    public int FindDate(Table table, IReadOnlyList<TableRow> rows)
    {
        if (Date is not null)
        {
            return table.Choose(Date, "--date-column");
        }

        // Pandas leaves an index of dates unnamed.
        List<int> dated = [.. Enumerable.Range(0, table.Columns.Count).Where(k => MostlyHolds(rows, k, CellDate.IsDate))];
        return dated is [var only]
            ? only
            : DateNames.Select(table.Find).FirstOrDefault(k => k is { } found && (dated.Count == 0 || dated.Contains(found)))
                ?? throw Undecided(table, dated, "dates", "--date-column");
    }

    /// <summary>The column named as active cases, or else the only one that holds numbers.</summary>
    public int FindCount(Table table, IReadOnlyList<TableRow> rows, int date)
    {
        if (Count is not null)
        {
            var chosen = table.Choose(Count, "--count-column");
            return chosen != date ? chosen : throw new InputException("--count-column names the column of the dates. Name another.");
        }

        List<int> named = [.. ActiveNames.Select(table.Find).OfType<int>().Where(k => k != date)];
        var candidates = named.Count > 0
            ? named
            : [.. table.NamedColumns.Where(k => k != date && MostlyHolds(rows, k, CellNumber.IsNumber))];
        return candidates is [var only] ? only : throw Undecided(table, candidates, "counts", "--count-column");
    }

    private static bool MostlyHolds(IReadOnlyList<TableRow> rows, int column, Func<string, bool> isKind)
    {
        var filled = rows.Select(row => row[column]).Where(cell => !cell.IsMissing).Take(20).ToList();
        return filled.Count > 0 && 2 * filled.Count(cell => isKind(cell.Text)) >= filled.Count;
    }

    private static InputException Undecided(Table table, List<int> candidates, string what, string option)
    {
        var names = candidates.Count > 0 ? [.. candidates.Select(k => table.Columns[k])] : table.Columns;
        return new(
            $"{(candidates.Count > 0 ? "several" : "none")} of the columns could hold the {what}: {Table.List(names)}. "
                + $"Name one with {option}.");
    }
}
