using Epi.Reference.Scenarios;

namespace Epi.Reference.Tables;

/// <summary>
/// A table, of text or in a workbook, as people save it. Only the file's bytes are held: each pass over <see cref="Rows"/>
/// splits them anew. Its errors name the line, and leave the file's name to the caller.
/// </summary>
internal sealed class Table
{
    public const int MostColumns = 2_000;

    private const int LongestList = 12;

    private readonly ArraySegment<byte> _bytes;
    private readonly TableLayout _layout;
    private readonly int _mostRows;

    /// <summary>Finds the separator and the header. The <paramref name="expected"/> names help to tell the header from a title.</summary>
    public Table(ArraySegment<byte> bytes, int mostRows, params IReadOnlyList<string> expected)
    {
        (_bytes, _mostRows) = (Workbook.AsText(bytes, sheet: null), mostRows);
        var lines = LinesWithDigits(_bytes);
        RowEstimate = lines <= (long)mostRows + TableLayout.Sample ? lines : throw TooManyRows();
        var keys = expected.Select(Key).ToHashSet();
        _layout = TableLayout.Detect(_bytes, name => keys.Contains(Key(name)));
        if (Columns.Count > MostColumns)
        {
            throw new InputException($"there are {Columns.Count.Show()} columns, but the limit is {MostColumns.Show()}. Remove some.");
        }
    }

    public IReadOnlyList<string> Columns => _layout.Columns;

    public bool HasHeader => _layout.HasHeader;

    public char Separator => _layout.Separator;

    /// <summary>About how many rows there are, known without splitting them.</summary>
    public int RowEstimate { get; }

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
        Exactly(name) ?? Find(name) ?? (int.TryParse(name, out var position) && position >= 1 && position <= Columns.Count
            ? position - 1
            : throw new InputException(
                $"{option} is \"{Suggestion.Shorten(name)}\", but no column has that name. "
                + $"{Suggestion.For(name, [.. Columns.Select(Suggestion.Shorten)])} A position, from 1, also works.".TrimStart()));

    /// <summary>What is left of a name without its case, its punctuation, and a unit as in "time (days)" or "S(t)".</summary>
    public static string Key(string name) =>
        string.Concat(name.TakeWhile((c, k) => k == 0 || c is not ('(' or '[')).Where(char.IsLetterOrDigit)).ToUpperInvariant();

    /// <summary>The first few names, for a message.</summary>
    public static string List(IReadOnlyList<string> names) =>
        string.Join(", ", names.Take(LongestList).Select(name => $"\"{Suggestion.Shorten(name)}\""))
            + (names.Count > LongestList ? ", …" : "");

    private static int LinesWithDigits(ReadOnlySpan<byte> bytes)
    {
        var count = 0;
        foreach (var line in bytes.SplitAny("\r\n"u8))
        {
            count += bytes[line] is not [(byte)'#', ..] && bytes[line].ContainsAnyInRange((byte)'0', (byte)'9') ? 1 : 0;
        }

        return count;
    }

    private static bool IsIndex(string name) =>
        name is "...1" || Key(name) is "" or "INDEX" or "ROW" || name.StartsWith("Unnamed:", StringComparison.OrdinalIgnoreCase);

    private int? Exactly(string name) => Columns.Index().Where(column => column.Item == name).ToList() is [var only] ? only.Index : null;

    private InputException TooManyRows() => new($"there are more rows than the limit of {_mostRows.Show()}. Shorten the table.");

    private TableRow ToRow(TextRecord record, int index)
    {
        if (index >= _mostRows)
        {
            throw TooManyRows();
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
