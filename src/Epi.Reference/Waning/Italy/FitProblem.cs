using Epi.Reference.Tables;

namespace Epi.Reference.Waning;

/// <summary>What the user has asked of a fit. Whatever is null gets its default.</summary>
internal sealed record FitRequest(
    DateOnly? From = null, int? Days = null, double? Population = null, double? Initial = null, IReadOnlyList<FitParameter>? Free = null);

/// <summary>A fit with every default filled in.</summary>
/// <param name="Start">Day 0.</param>
/// <param name="Days">The length of the window.</param>
/// <param name="Counts">The counts in it.</param>
/// <param name="Paper">The paper's rates, on this population and start.</param>
/// <param name="Free">The parameters to change.</param>
/// <param name="Defaults">Each default that was used, with its reason.</param>
internal sealed record FitProblem(
    DateOnly Start,
    int Days,
    IReadOnlyList<(int Day, double Count)> Counts,
    Outbreak Paper,
    IReadOnlyList<FitParameter> Free,
    IReadOnlyList<string> Defaults)
{
    public const int MostDays = 3_660;

    public (int Day, double Count) Peak { get; } = Counts.MaxBy(day => day.Count);

    /// <summary>A series that spans the paper's first day gets the paper's setting; any other gets one from its own counts.</summary>
    public static FitProblem For(CaseSeries series, FitRequest request)
    {
        List<string> defaults = [];
        T Default<T>(T value, string reason)
        {
            defaults.Add(reason);
            return value;
        }

        var (first, last) = (series.Days[0].Date, series.Days[^1].Date);
        var start = request.From ?? (first <= ItalyExample.Start && ItalyExample.Start <= last
            ? Default(ItalyExample.Start, "--from: the paper's first day")
            : Default(series.Days.FirstOrDefault(day => day.Count > 0, series.Days[0]).Date, "--from: the first day with cases"));
        var isPapers = start == ItalyExample.Start;
        var days = request.Days ?? (isPapers
            ? Default(ItalyExample.Days, "--days: the paper's window")
            : Default(last.DayNumber - start.DayNumber + 1, "--days: up to the last count"));
        if (days > MostDays)
        {
            throw new InputException(
                $"The window has {days.Show()} days, but the limit is {MostDays.Show()}. Shorten it with --from or --days.");
        }

        var counts = series.Window(start, days);
        if (!counts.Any(day => day.Count >= 1))
        {
            throw new InputException(
                $"There are no cases in the window from {start.Iso()}; the table runs from {first.Iso()} to {last.Iso()}. "
                + "Give counts in people, or move the window with --from and --days.");
        }

        var paperPeak = ItalyManifest.Published.Days.Max(day => day.Count);
        var population = request.Population ?? (isPapers
            ? Default(ItalyExample.Population, "--population: the paper's")
            : Default(
                ItalyExample.Population / paperPeak * counts.Max(day => day.Count), "--population: the paper's, scaled by the peak count"));
        var infectious = request.Initial ?? (isPapers
            ? Default(ItalyExample.Infectious[0], "--initial: the paper's")
            : Default(counts.First(day => day.Count > 0).Count, "--initial: the first count above 0"));
        var free = request.Free ?? (isPapers || request.Population is not null
            ? Default<FitParameter[]>([FitParameter.Beta, FitParameter.Gamma], "--free: beta and gamma")
            : Default<FitParameter[]>(
                [FitParameter.Beta, FitParameter.Gamma, FitParameter.Population], "--free: beta, gamma and population"));
        return infectious >= population
            ? throw new InputException(
                $"The start has {infectious.Show()} infectious in a population of {population.Show()}. "
                + "Raise --population, or lower --initial.")
            : counts.Count <= free.Count
            ? throw new InputException(
                $"Fitting {free.Count} parameters takes at least {free.Count + 1} counts, but the window from {start.Iso()} "
                + $"has {counts.Count}. Add rows, move the window with --from and --days, or name fewer with --free.")
            : new(start, days, counts, Outbreak.AtPaperRates(population, infectious), free, defaults);
    }

    public CurveMatch Compare(Outbreak outbreak) => CurveMatch.Of(outbreak.Infectious(Days), Counts);
}
