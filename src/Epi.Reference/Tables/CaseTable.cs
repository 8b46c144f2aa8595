using System.Globalization;
using Epi.Reference.Scenarios;
using nietras.SeparatedValues;

namespace Epi.Reference.Tables;

/// <summary>Reads dates and counts from a table.</summary>
internal static class CaseTable
{
    public static CaseSeries Read(ArraySegment<byte> bytes)
    {
        using var csv = Sep.Reader().From(TextFile.Decode(bytes));
        List<(DateOnly, double)> days = [];
        foreach (var row in csv)
        {
            days.Add((DateOnly.FromDateTime(DateTime.Parse(row["data"].Span, CultureInfo.InvariantCulture)), row["totale_positivi"].Parse<double>()));
        }

        return new(days);
    }
}
