namespace Epi.Reference.Tables;

/// <summary>Active cases by date, in order of date. Days may be missing, but none is repeated.</summary>
internal sealed record CaseSeries(IReadOnlyList<(DateOnly Date, double Count)> Days)
{
    /// <summary>The counts of <paramref name="length"/> days, numbered from 0 at <paramref name="start"/>.</summary>
    public IReadOnlyList<(int Day, double Count)> Window(DateOnly start, int length) =>
        [.. Days.Select(day => (Day: day.Date.DayNumber - start.DayNumber, day.Count)).Where(day => day.Day >= 0 && day.Day < length)];
}
