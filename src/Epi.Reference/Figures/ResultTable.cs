using System.Globalization;

namespace Epi.Reference.Figures;

/// <summary>A table of results, with its numbers already rounded for reading.</summary>
internal sealed record ResultTable(string Title, string Caption, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows)
{
    /// <summary>Six decimals, so that the shares in a column line up.</summary>
    public static string Fixed(double value) => value.ToString("F6", CultureInfo.InvariantCulture);
}

/// <summary>How to compute one table, under an id such as "waning.table1".</summary>
internal sealed record TableRecipe(string Id, Func<ResultTable> Compute);
