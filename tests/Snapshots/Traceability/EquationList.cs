using System.Globalization;

namespace Epi.Reference.Tests.Snapshots.Traceability;

/// <summary>Lists of equation numbers, such as "1-4, 7, A3-A5".</summary>
internal static class EquationList
{
    /// <summary>Every equation of the lists once, in order, with runs written as ranges.</summary>
    public static string Merge(IEnumerable<string> lists) => string.Join(", ", lists
        .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
        .Select(range => range.Split('-').Select(Parse).ToArray())
        .SelectMany(ends =>
            Enumerable.Range(ends[0].Number, ends[^1].Number - ends[0].Number + 1).Select(number => (ends[0].Prefix, Number: number)))
        .Distinct()
        .OrderBy(equation => equation.Prefix, StringComparer.Ordinal)
        .ThenBy(equation => equation.Number)
        .Index()
        .GroupBy(entry => (entry.Item.Prefix, Offset: entry.Item.Number - entry.Index), entry => $"{entry.Item.Prefix}{entry.Item.Number}")
        .Select(run => run.Count() == 1 ? run.First() : $"{run.First()}-{run.Last()}"));

    private static (string Prefix, int Number) Parse(string equation)
    {
        var prefix = string.Concat(equation.TakeWhile(c => !char.IsAsciiDigit(c)));
        return (prefix, int.Parse(equation[prefix.Length..], CultureInfo.InvariantCulture));
    }
}
