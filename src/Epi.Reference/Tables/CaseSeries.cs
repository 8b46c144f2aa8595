namespace Epi.Reference.Tables;

/// <summary>Active cases by date, in order of date.</summary>
internal sealed record CaseSeries(IReadOnlyList<(DateOnly Date, double Count)> Days);
