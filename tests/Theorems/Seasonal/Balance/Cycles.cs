using System.Numerics;
using CsCheck;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Theorems.Seasonal.Balance;

/// <summary>Periodic states for the tests of the harmonic balance.</summary>
internal static class Cycles
{
    public static SeasonalModel Main { get; } = SeasonalCases.Case("fig1").Model;

    public static SeasonalCycle MainCycle { get; } = Main.FindCycle();

    /// <summary>Endemic models with smooth forcings of any depth and phase, unequal births, and delays that are no multiple of the period.</summary>
    public static Gen<SeasonalModel> Smooth { get; } = Draw.Closed.Select(share => share.ToDouble()).Array[9].Select(u => Main with
    {
        B1 = Main.B1 * (1 + u[8] / 2),
        B3 = Main.B3 * (1 - u[8]),
        Kappa = 0.5 + u[0],
        Omega = 12.3 * u[1],
        Period = 0.5 + u[2],
        Beta = Forcing.Cosine(100 + 400 * u[3], (100 + 400 * u[3]) * u[4], 6 * u[5]),
        Coverage = Forcing.Fourier(0.5, Complex.FromPolarCoordinates(u[6] / 8, 6 * u[7]), new Complex(0, u[6] / 8)),
    });

    /// <summary>The coefficient of order n of equally spaced samples over one period.</summary>
    public static Complex Transform(IReadOnlyList<double> samples, int n) =>
        samples.Index().Aggregate(Complex.Zero, (sum, x) => sum + Complex.FromPolarCoordinates(x.Item / samples.Count, -Math.Tau * n * x.Index / samples.Count));

    /// <summary>A function of the share of the period, at the middles of equal parts of it.</summary>
    public static IEnumerable<double> Sample(Func<double, double> f, int count) => Enumerable.Range(0, count).Select(k => f((k + 0.5) / count));

    /// <summary>64 states over the period that follows a run of this many periods.</summary>
    public static Seir<double>[] LastPeriod(SeasonalModel model, Seir<double> start, int periods) =>
        [.. new SeasonalScenario(model, start, new((periods + 1) * model.Period, model.Period / 64, 1e-12)).Simulate().Skip(64 * periods).Take(64).Select(row => Seir.From(row.Values))];
}
