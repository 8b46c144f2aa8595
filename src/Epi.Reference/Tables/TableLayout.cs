using System.Text.RegularExpressions;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Tables;

/// <summary>Where a table stands in its file, judged from the first records.</summary>
/// <param name="Separator">A space stands for any run of spaces.</param>
/// <param name="Columns">The names. Without a header they are "1", "2" and so on.</param>
/// <param name="HasHeader">Whether the names come from the file.</param>
/// <param name="FirstLine">Data starts on this line or after it.</param>
internal sealed partial record TableLayout(char Separator, IReadOnlyList<string> Columns, bool HasHeader, int FirstLine)
{
    public const int Sample = 200;

    // In order of precedence: a file with semicolons may hold decimal commas, and any file may hold spaces.
    private static readonly char[] Separators = ['\t', ';', ',', '|', ' '];

    /// <summary>Whether the text is empty, or only a title and a header: no line has a cell that opens like a number.</summary>
    public static bool IsBlank(ArraySegment<byte> bytes)
    {
        List<TextRecord> records = [.. TextRecord.Split(bytes, '\t').Take(Sample)];
        return records.Count < Sample
            && records.TrueForAll(
                record => record.IsComment || !(record.HasOpenQuote || record.Cells.Any(cell => NumberStart().IsMatch(cell))));
    }

    /// <summary>Among rows that could be the header, the one with most <paramref name="isExpected"/> names wins.</summary>
    public static TableLayout Detect(ArraySegment<byte> bytes, Func<string, bool> isExpected)
    {
        var first = TextRecord.Split(bytes, '\t').FirstOrDefault()
            ?? throw new InputException("the file is empty. Export the table again.");
        var declared = DeclaredSeparator().Match(first.Cells[0]);
        var samples = (declared.Success ? [declared.Groups[1].Value[0]] : Separators)
            .Select(separator => (Separator: separator, Records: TextRecord.Split(bytes, separator).Take(Sample).ToList()))
            .ToList();
        var most = samples.Max(sample => sample.Records.Count(IsData));
        var layouts = samples
            .Where(sample => most > 0 && 2 * sample.Records.Count(IsData) >= most)
            .Select(sample => Of(sample.Separator, sample.Records, isExpected))
            .ToList();
        return layouts.Find(layout => layout.HasHeader) ?? layouts.FirstOrDefault() ?? throw new InputException(
            $"there are no rows of data: none of the first {Sample} holds two numbers or dates. "
            + $"One reads \"{Suggestion.Shorten(string.Join(' ', samples[0].Records[^1].Cells))}\". "
            + "Give plain numbers, with commas, semicolons, tabs or spaces between them, and close every quote.");
    }

    private static TableLayout Of(char separator, List<TextRecord> records, Func<string, bool> isExpected)
    {
        // A banner may hold numbers, so data starts only below the row that has most of the expected names.
        bool CouldBeHeader(TextRecord record) =>
            record.Width > 1 && !IsData(record) && !record.Cells.Any(cell => IsReadable(cell) && !isExpected(cell));
        var named = records.Take(records.FindLastIndex(IsData))
            .Where(record => CouldBeHeader(record) && !record.IsComment && record.Cells.Count(isExpected) > 1)
            .MaxBy(record => record.Cells.Count(isExpected));
        var data = records.FindAll(record => record.Line > (named?.Line ?? 0) && IsData(record));
        var above = records.FindAll(record => record.Line < data[0].Line);
        var width = data[0].Width;

        // R's write.table and a printed data frame give the row numbers no name.
        var isNumbered = data.TrueForAll(record => record.Width == width && record.Cells[0].All(char.IsAsciiDigit));
        bool LacksIndex(TextRecord record) => isNumbered && record.Cells.Length == width - 1;
        bool Fits(TextRecord record) => LacksIndex(record) || (separator == ' ' ? record.Cells.Length == width : record.Cells.Length > 1);
        var header = above
            .Where(record => CouldBeHeader(record) && Fits(record))
            .MaxBy(record => (record.Cells.Count(isExpected), !record.IsComment, record.Cells.Count(IsName), record.Line));
        if (header is null)
        {
            var start = above.Find(record => !record.IsComment && IsValue(record.Cells[0]) && record.Cells.Length == data[0].Cells.Length);
            return new(separator, [.. data[0].Cells.Select((_, k) => (k + 1).Show())], false, (start ?? data[0]).Line);
        }

        var units = above.Find(record => record.Line == header.Line + 1 && !record.Cells.Any(IsValue));
        return new(separator, LacksIndex(header) ? ["", .. header.Cells] : header.Cells, true, (units ?? header).Line + 1);
    }

    private static bool IsData(TextRecord record) =>
        !record.IsComment && record.Cells.Where(cell => cell == "NA" || IsValue(cell)).Skip(1).Any() && record.Cells.Any(IsReadable);

    private static bool IsReadable(string cell) => CellNumber.IsNumber(cell) || CellDate.IsDate(cell);

    /// <summary>Loose on purpose: a misspelt value must reach the reader that can say what is wrong with it.</summary>
    private static bool IsValue(string cell) => cell is [>= '0' and <= '9', ..] || IsReadable(cell);

    private static bool IsName(string cell) => cell.Length > 0 && char.IsLetter(cell[0]);

    [GeneratedRegex(@"(^|[,;|])[ ""]*[-+]?[.,]?[0-9]|^\S+ +[-+.0-9e]+ +[-+.0-9e ]+$")]
    private static partial Regex NumberStart();

    [GeneratedRegex("^sep=([,;|:])[,;]*$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeclaredSeparator();
}
