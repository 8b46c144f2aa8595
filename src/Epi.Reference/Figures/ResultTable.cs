namespace Epi.Reference.Figures;

/// <summary>A table of results, with its numbers already rounded for reading.</summary>
internal sealed record ResultTable(string Title, string Caption, IReadOnlyList<string> Header, IReadOnlyList<IReadOnlyList<string>> Rows);

/// <summary>How to compute one table, under an id such as "waning.table1".</summary>
internal sealed record TableRecipe(string Id, Func<ResultTable> Compute);
