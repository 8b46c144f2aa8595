using Epi.Reference.Scenarios;
using nietras.SeparatedValues;

namespace Epi.Reference.Tables;

/// <summary>A line split into cells, before it is known to be a title, the header or data.</summary>
/// <param name="Line">Its first line, from 1.</param>
/// <param name="Cells">The trimmed, unquoted texts. A comment's are given without its mark.</param>
/// <param name="IsComment">It opens with #, or is a Markdown code fence.</param>
/// <param name="HasOpenQuote">A quote that does not enclose a cell has swallowed the next line.</param>
internal sealed record TextRecord(int Line, string[] Cells, bool IsComment, bool HasOpenQuote)
{
    private const int LongestRow = 1 << 20;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    /// <summary>Streams the records that are not empty. With a space as the separator, a run of spaces counts as one.</summary>
    public static IEnumerable<TextRecord> Split(ArraySegment<byte> bytes, char separator)
    {
        using var text = TextFile.Decode(bytes);
        var options = new SepReaderOptions(new Sep(separator)) { HasHeader = false, DisableColCountCheck = true };
        using var reader = WithinLimit(() => options.From(text));
        Func<bool> next = reader.MoveNext;

        // Without a header, Sep's LineNumberFrom is wrong for the first row; where each row ends is right.
        for (var line = 1; WithinLimit(next); line = reader.Current.LineNumberToExcl)
        {
            if (From(reader.Current, line, separator) is { Width: > 0 } record)
            {
                yield return record;
            }
        }
    }

    private static TextRecord From(SepReader.Row row, int line, char separator)
    {
        if (row.Span.Length > LongestRow)
        {
            throw TooLong();
        }

        var opening = row[0].Span.Trim();
        var isComment = opening is ['`', '`', '`', ..] || (opening is ['#', ..] && !(row.ColCount > 1 && IsSpreadsheetError(opening)));
        var (cells, hasOpenQuote) = (new List<string>(row.ColCount), false);
        for (var k = 0; k < row.ColCount; k++)
        {
            var cell = (isComment && k == 0 ? opening.TrimStart('#') : row[k].Span).Trim();
            if (cell is ['"', .. var inner, '"'])
            {
                cells.Add(inner.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal));
            }
            else if (separator != ' ' || !cell.IsEmpty)
            {
                hasOpenQuote |= cell.ContainsAny('\n', '\r');
                cells.Add(cell.ToString());
            }
        }

        return new(line, [.. cells], isComment, hasOpenQuote);
    }

    private static bool IsSpreadsheetError(ReadOnlySpan<char> cell) =>
        cell is ['#', '#', '#', .., '#'] or "#N/A" or "#VALUE!" or "#REF!" or "#DIV/0!" or "#NAME?";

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
