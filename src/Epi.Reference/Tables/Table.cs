using Epi.Reference.Scenarios;

namespace Epi.Reference.Tables;

/// <summary>
/// A text table as people save it. Only the file's bytes are held: each pass over <see cref="Rows"/> splits them anew.
/// Its errors name the line, and leave the file's name to the caller.
/// </summary>
internal sealed class Table
{
    public const int MostColumns = 1_000;

    private readonly ArraySegment<byte> _bytes;
    private readonly TableLayout _layout;
    private readonly int _mostRows;

    /// <summary>Finds the separator and the header. The <paramref name="expected"/> names help to tell the header from a title.</summary>
    public Table(ArraySegment<byte> bytes, int mostRows, params IReadOnlyList<string> expected)
    {
        (_bytes, _mostRows) = (bytes, mostRows);
        _layout = TableLayout.Detect(bytes, name => expected.Any(other => SameName(name, other)));
        if (Columns.Count > MostColumns)
        {
            throw new InputException($"there are {Columns.Count.Show()} columns, but the limit is {MostColumns.Show()}. Remove some.");
        }
    }

    public IReadOnlyList<string> Columns => _layout.Columns;

    /// <summary>The columns' positions, but for those that R and pandas add to number the rows, and others with no name.</summary>
    public IEnumerable<int> NamedColumns => Enumerable.Range(0, Columns.Count).Where(k => !IsIndex(Columns[k]));

    /// <summary>The rows of data, without empty rows and comments. Cells left off the end of a row are empty.</summary>
    public IEnumerable<TableRow> Rows =>
        TextRecord.Split(_bytes, _layout.Separator)
            .Where(record => record.HasOpenQuote || (record.Line >= _layout.FirstLine && !record.IsComment))
            .Select(ToRow);

    /// <summary>Names are equal whatever their letter case, spaces and punctuation.</summary>
    public static bool SameName(string name, string other) => Key(name) == Key(other);

    /// <summary>The position of the column with this name, or null.</summary>
    public int? Find(string name) => Enumerable.Range(0, Columns.Count).Where(k => SameName(Columns[k], name)).ToList() switch
    {
        [] => null,
        [var only] => only,
        var several => throw new InputException(
            $"columns {several[0] + 1} and {several[1] + 1} are both named \"{Suggestion.Shorten(name)}\". Rename one."),
    };

    /// <summary>The column that an option gives by its name, or by its position from 1.</summary>
    public int Choose(string name, string option) =>
        Find(name) ?? (int.TryParse(name, out var position) && position >= 1 && position <= Columns.Count
            ? position - 1
            : throw new InputException(
                $"{option} is \"{Suggestion.Shorten(name)}\", but no column has that name. "
                + $"{Suggestion.For(name, [.. Columns.Select(Suggestion.Shorten)])} A position, from 1, also works.".TrimStart()));

    private static string Key(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToUpperInvariant();

    private static bool IsIndex(string name) =>
        name is "...1" || Key(name) is "" or "INDEX" || name.StartsWith("Unnamed:", StringComparison.OrdinalIgnoreCase);

    private TableRow ToRow(TextRecord record, int index)
    {
        if (index >= _mostRows)
        {
            throw new InputException($"there are more rows than the limit of {_mostRows.Show()}. Shorten the table.");
        }

        if (record.HasOpenQuote)
        {
            throw new InputException($"line {record.Line} has a quote (\") that does not enclose a whole cell. Close it or remove it.");
        }

        // Between spaces an empty cell leaves no trace, so the cells after it would move to the wrong columns.
        if (record.Width > Columns.Count || (_layout.Separator == ' ' && record.Width < Columns.Count))
        {
            throw new InputException(
                $"line {record.Line} has {record.Width} cells, but the table has {Columns.Count} columns. "
                + "Give each column one cell, and put quotes around a cell that holds the separator.");
        }

        var missing = Columns.Count - record.Cells.Length;
        return new(record.Line, missing > 0 ? [.. record.Cells, .. Enumerable.Repeat("", missing)] : record.Cells, Columns);
    }
}
