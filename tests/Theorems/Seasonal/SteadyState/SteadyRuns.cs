using CsCheck;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Theorems.Seasonal.SteadyState;

/// <summary>Models with constant parameters, and runs that start beside their equilibria.</summary>
internal static class SteadyRuns
{
    /// <summary>Deaths are quick here, so that runs settle soon.</summary>
    public static Gen<SeasonalModel> Models(Gen<double> r0, Gen<double> omega) =>
        Gen.Select(Gen.Double[0.1, 1], Gen.Double[0.5, 10].Array[2], Draw.Closed, r0, omega, (b2, rates, coverage, number, delay) =>
            new SeasonalModel { B1 = b2 / 2, B2 = b2, B3 = b2 / 3, Kappa = rates[0], Gamma = rates[1], Omega = delay, Beta = 1, Coverage = coverage.ToDouble() }
                .WithR0(number));

    public static SeasonalModel WithR0(this SeasonalModel model, double r0) => model with { Beta = model.Beta.Mean * r0 / model.ClosedForms().R0 };

    public static Equilibrium EndemicPoint(this SeasonalModel model) => SeasonalStability.At(model, model.ClosedForms().Endemic);

    /// <summary>The greatest distance from an equilibrium in each fifth of a run that starts with a few more exposed.</summary>
    public static double[] Departures(this SeasonalModel model, Seir<double> equilibrium, double nudge, double until) =>
    [
        .. new SeasonalScenario(model, equilibrium with { E = equilibrium.E + nudge }, new(until, until / 1000)).Simulate()
            .Skip(1).Select(row => Seir.From(row.Values).DistanceTo(equilibrium)).Chunk(200).Select(part => part.Max()),
    ];

    /// <summary>Twenty of the slowest root's time constants shrink a nudge by e^(−16) before the last fifth; a thousandth leaves room for transients.</summary>
    public static void ShouldReturnTo(this SeasonalModel model, Seir<double> state)
    {
        const double Nudge = 1e-4;
        var equilibrium = SeasonalStability.At(model, state);
        equilibrium.Stability.ShouldBe(Stability.Stable);
        model.Departures(state, Nudge, 20 / -equilibrium.DominantRoot.Real)[^1].ShouldBeLessThan(Nudge / 1000);
    }
}
