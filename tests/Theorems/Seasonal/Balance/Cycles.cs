using System.Numerics;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Theorems.Seasonal.Balance;

/// <summary>The main example's periodic state, and ways to sample a period.</summary>
internal static class Cycles
{
    public static SeasonalModel Main { get; } = SeasonalCases.Case("fig1").Model;

    public static SeasonalCycle MainCycle { get; } = Main.FindCycle();

    /// <summary>The coefficient of order n of equally spaced samples over one period.</summary>
    public static Complex Transform(IReadOnlyList<double> samples, int n) =>
        samples.Index().Aggregate(
            Complex.Zero, (sum, x) => sum + Complex.FromPolarCoordinates(x.Item / samples.Count, -Math.Tau * n * x.Index / samples.Count));

    /// <summary>A function of the share of the period, at the middles of equal parts of it.</summary>
    public static IEnumerable<double> Sample(Func<double, double> f, int count) =>
        Enumerable.Range(0, count).Select(k => f((k + 0.5) / count));

    /// <summary>64 states over the period that follows a run of this many periods.</summary>
    public static Seir<double>[] LastPeriod(SeasonalModel model, Seir<double> start, int periods) =>
        [.. new SeasonalScenario(model, start, new((periods + 1) * model.Period, model.Period / 64, 1e-12))
            .Simulate().Skip(64 * periods).Take(64).Select(row => Seir.From(row.Values))];
}
