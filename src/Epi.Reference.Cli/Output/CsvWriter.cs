using System.Globalization;
using Epi.Reference.Models;

namespace Epi.Reference.Cli.Output;

/// <summary>
/// A table of numbers under a header, with the shortest digits that read back as the same doubles. Sep, which reads our tables, writes
/// columns by name, and a model may have a compartment called t.
/// </summary>
internal sealed class CsvWriter
{
    // This bounds the memory of the texts that are kept for repeated values.
    private const int MostKeptTexts = 1 << 14;

    private readonly Dictionary<long, string> _textByBits = [];
    private readonly TextWriter _writer;
    private readonly char[] _digits = new char[32];
    private bool _inRow;

    public CsvWriter(TextWriter writer, IEnumerable<string> header)
    {
        _writer = writer;
        writer.Write(string.Join(',', header.Select(Quote)));
        EndRow();
    }

    public static void WriteTrajectory(TextWriter writer, Scenario scenario, IEnumerable<TrajectoryRow> rows)
    {
        var csv = new CsvWriter(writer, ["t", .. scenario.Compartments]);
        foreach (var row in rows)
        {
            csv.Cell(row.Time);
            for (var k = 0; k < row.Values.Count; k++)
            {
                csv.Cell(row.Values[k]);
            }

            csv.EndRow();
        }
    }

    /// <summary>NaN leaves the cell empty.</summary>
    public void Cell(double value)
    {
        StartCell();
        _writer.Write(Digits(value));
    }

    /// <summary>The same as <see cref="Cell"/>, and quicker for a value that comes again and again.</summary>
    public void RepeatedCell(double value)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        if (!_textByBits.TryGetValue(bits, out var text))
        {
            text = Digits(value).ToString();
            if (_textByBits.Count < MostKeptTexts)
            {
                _textByBits[bits] = text;
            }
        }

        StartCell();
        _writer.Write(text);
    }

    public void EndRow()
    {
        _writer.Write('\n');
        _inRow = false;
    }

    /// <summary>A leading apostrophe keeps a spreadsheet from running a name as a formula.</summary>
    private static string Quote(string name)
    {
        var text = name is ['=' or '+' or '-' or '@' or '\t' or '\r', ..] ? $"'{name}" : name;
        return text.AsSpan().ContainsAny(",\"\r\n") ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }

    private void StartCell()
    {
        if (_inRow)
        {
            _writer.Write(',');
        }

        _inRow = true;
    }

    private ReadOnlySpan<char> Digits(double value)
    {
        if (double.IsNaN(value) || !value.TryFormat(_digits, out var length, provider: CultureInfo.InvariantCulture))
        {
            return [];
        }

        return _digits.AsSpan(0, length);
    }
}
