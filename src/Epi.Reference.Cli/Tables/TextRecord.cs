using Epi.Reference.Scenarios;
using nietras.SeparatedValues;

namespace Epi.Reference.Cli.Tables;

/// <summary>A line split into cells, before it is known to be a title, the header or data.</summary>
/// <param name="Line">Its first line, from 1.</param>
/// <param name="Cells">The trimmed, unquoted texts. A comment's are given without its mark.</param>
/// <param name="IsComment">It opens with #, or is a Markdown code fence.</param>
/// <param name="HasOpenQuote">A quote that does not enclose a cell has swallowed the next line.</param>
/// <param name="QuotesOnlyFirstCell">The first cell alone is in quotes, as R writes the name of a row.</param>
internal sealed record TextRecord(int Line, string[] Cells, bool IsComment, bool HasOpenQuote, bool QuotesOnlyFirstCell)
{
    private const int LongestRow = 1 << 20;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width { get; } = Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>Whether it holds two values, of which at least one can be read.</summary>
    public bool IsData => !IsComment && Cells.Where(CellText.IsValue).Skip(1).Any() && Cells.Any(CellText.IsNumberOrDate);

    /// <summary>The cell in a column. Cells past the end of the line are empty.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    /// <summary>Its line and its text, for a message.</summary>
    public string Quote() => $"line {Line}: \"{Suggestion.Shorten(string.Join(' ', Cells).Trim())}\"";

    /// <summary>Streams the records that are not empty. With a space as the separator, a run of spaces counts as one.</summary>
    public static IEnumerable<TextRecord> Split(ArraySegment<byte> bytes, char separator)
    {
        using var text = TextFile.Decode(bytes);
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        using var reader = WithinLimit(() => options.From(text));
        Func<bool> moveNext = reader.MoveNext;
        var line = 1;
        while (WithinLimit(moveNext))
        {
            // A sheet with one far cell has a million empty lines, which are not worth a record each.
            var record = reader.Current.Span.IsEmpty ? null : From(reader.Current, line, separator);
            if (record is { Width: > 0 })
            {
                yield return record;
            }

            // Without a header, Sep's LineNumberFrom is wrong for the first row. The line where each row ends is right.
            line = reader.Current.LineNumberToExcl;
        }
    }

    private static TextRecord From(SepReader.Row row, int line, char separator)
    {
        if (row.Span.Length > LongestRow)
        {
            throw TooLong();
        }

        var opening = row[0].Span.Trim();
        var isErrorCell = row.ColCount > 1 && CellText.IsSpreadsheetError(opening);
        var isComment = opening is ['`', '`', '`', ..] || (opening is ['#', ..] && !isErrorCell);
        var cells = new List<string>(row.ColCount);
        var hasOpenQuote = false;
        var lastQuoted = -1;
        for (var column = 0; column < row.ColCount; column++)
        {
            var cell = (isComment && column == 0 ? opening.TrimStart('#') : row[column].Span).Trim();
            if (cell is ['"', .. var inner, '"'])
            {
                lastQuoted = cells.Count;
                cells.Add(inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal));
            }
            else if (separator != ' ' || !cell.IsEmpty)
            {
                hasOpenQuote |= cell.ContainsAny('\n', '\r');
                cells.Add(cell.ToString());
            }
        }

        return new(line, [.. cells], isComment, hasOpenQuote, QuotesOnlyFirstCell: lastQuoted == 0);
    }

    /// <summary>Sep has a limit of its own on a row, above ours.</summary>
    private static T WithinLimit<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException)
        {
            throw TooLong();
        }
    }

    private static InputException TooLong() =>
        new($"a row is longer than the limit of {LongestRow.Show()} characters. Check that this is a table, "
            + "and that every quote is closed.");
}
