using System.Globalization;
using System.IO.Compression;
using System.Text;
using Epi.Reference.Scenarios;
using ExcelDataReader;

namespace Epi.Reference.Tables;

/// <summary>
/// Turns a sheet of an .xlsx file into text with tabs, a line for each row, so that one reader serves both kinds of file.
/// </summary>
internal static class Workbook
{
    public const int MostUnpackedBytes = 64 << 20;

    private const int MostCells = 32_000_000;

    /// <summary>Text is returned as it is. Without a <paramref name="sheet"/>, only one visible sheet may hold a table.</summary>
    public static ArraySegment<byte> AsText(ArraySegment<byte> bytes, string? sheet) => bytes.AsSpan() switch
    {
        [(byte)'P', (byte)'K', 3, 4, ..] => Unpack(bytes, sheet),
        [0xD0, 0xCF, 0x11, 0xE0, ..] =>
            throw new InputException("this is an old .xls workbook, or one with a password. Save the table as CSV or as a plain .xlsx."),
        _ when IsBinary(bytes) =>
            throw new InputException("this is a binary or compressed file, not text. Save the table as CSV or .xlsx."),
        _ when sheet is not null => throw new InputException("--sheet is given, but this is not an .xlsx workbook. Leave the option out."),
        _ => bytes,
    };

    /// <summary>
    /// Judged after decoding, as UTF-16 is full of zero bytes. Codes from the bell to escape occur in a program's banner.
    /// </summary>
    private static bool IsBinary(ArraySegment<byte> bytes)
    {
        using var text = TextFile.Decode(bytes);
        var start = new char[512];
        var read = start.AsSpan(0, text.ReadBlock(start));
        return read is ['\x1f', ..] or ['%', 'P', 'D', 'F', ..] || read.ContainsAnyInRange('\0', '\x06');
    }

    private static ArraySegment<byte> Unpack(ArraySegment<byte> bytes, string? sheet)
    {
        try
        {
            using var stream = new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false);
            using (var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true))
            {
                // ZipArchive unpacks no more of an entry than the length that it declares.
                if (archive.Entries.Sum(entry => (double)(ulong)entry.Length) > MostUnpackedBytes)
                {
                    throw TooLarge();
                }
            }

            // The library asks for Windows-1252 whatever the format.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            stream.Position = 0;
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
            return Choose(reader, sheet);
        }
        catch (Exception error) when (error is not InputException)
        {
            // A damaged part surfaces as almost any exception of the zip, XML and workbook readers.
            throw new InputException("this is a damaged workbook, or an archive that is not .xlsx. Save the table as CSV.", error);
        }
    }

    private static ArraySegment<byte> Choose(IExcelDataReader reader, string? sheet)
    {
        var (names, tables, cells) = (new List<string>(), new List<string>(), 0L);
        var chosen = ArraySegment<byte>.Empty;
        do
        {
            names.Add(reader.Name);
            if (sheet is null ? reader.VisibleState == "visible" : sheet.Equals(reader.Name, StringComparison.OrdinalIgnoreCase))
            {
                cells += (long)reader.RowCount * Math.Max(1, reader.FieldCount);
                var text = cells <= MostCells ? Text(reader) : throw TooLarge();
                if (sheet is not null || !TableLayout.IsBlank(text))
                {
                    tables.Add(reader.Name);
                    chosen = text;
                }
            }
        }
        while (tables.Count < (sheet is null ? 2 : 1) && reader.NextResult());

        return tables switch
        {
            [] when sheet is not null => throw new InputException((
                $"--sheet is \"{Suggestion.Shorten(sheet)}\", but no sheet has that name. "
                    + Suggestion.For(sheet, [.. names.Select(Suggestion.Shorten)])).TrimEnd()),
            [var one, var other] => throw new InputException(
                $"the sheets \"{Suggestion.Shorten(one)}\" and \"{Suggestion.Shorten(other)}\" both hold numbers. "
                + "Choose one with --sheet NAME."),
            _ => chosen,
        };
    }

    private static ArraySegment<byte> Text(IExcelDataReader reader)
    {
        using var content = new MemoryStream();
        using var writer = new StreamWriter(content);
        while (reader.Read())
        {
            for (var k = 0; k < reader.FieldCount; k++)
            {
                writer.Write(k > 0 ? "\t" : "");

                // Many cells can share one long string, so the text can outgrow the file.
                writer.Write(content.Length <= MostUnpackedBytes ? Text(reader.GetValue(k)) : throw TooLarge());
            }

            writer.Write('\n');
        }

        writer.Flush();
        return new(content.GetBuffer(), 0, (int)content.Length);
    }

    private static string Text(object? value) => value switch
    {
        // A leading zero keeps 1.234 from being read as thousands.
        double number when number.ToString("R", CultureInfo.InvariantCulture) is var text =>
            text is [.., '.', _, _, _] && Math.Abs(number) >= 1 ? text.Insert(number < 0 ? 1 : 0, "0") : text,
        DateTime date => DateOnly.FromDateTime(date).Iso(),
        _ => (Convert.ToString(value, CultureInfo.InvariantCulture) ?? "").ReplaceLineEndings(" ").Replace('\t', ' ').Replace('"', ' '),
    };

    private static InputException TooLarge() => new(
        $"the workbook unpacks to more than the limit of {MostUnpackedBytes >> 20} MB or {MostCells.Show()} cells. Save the table as CSV.");
}
