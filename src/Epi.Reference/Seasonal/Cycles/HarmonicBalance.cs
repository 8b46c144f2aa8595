using Epi.Reference.Models;
using Epi.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Seasonal;

/// <summary>Section 6's method: Newton's iteration on the truncated balance, with as many harmonics as the residual asks for.</summary>
internal static class HarmonicBalance
{
    private const int HarmonicsLimit = 512, FirstOrder = 4, MostIterations = 40;

    // Relative to the total population: the neglected orders count as rounding below this.
    private const double Enough = 1e-14;

    // Newton's method converges quadratically, so after a step this small only rounding is left.
    private const double LastStep = 1e-11;

    /// <summary>Doubles the order, each time from the last solution, until the neglected part is rounding.</summary>
    public static SeasonalCycle Solve(SeasonalModel model, int mostHarmonics, double? seedIncidence = null)
    {
        if (mostHarmonics is < 1 or > HarmonicsLimit)
        {
            throw Require.Broken(nameof(mostHarmonics), mostHarmonics, $"it must be from 1 to {HarmonicsLimit}. Try 128");
        }

        SeasonalCycle? coarse = null;
        for (var order = Math.Min(FirstOrder, mostHarmonics); ; order = Math.Min(2 * order, mostHarmonics))
        {
            var cycle = SolveAt(model, order, coarse, seedIncidence);
            var isSolution = cycle.Outcome != CycleOutcome.NotConverged;
            if (order == mostHarmonics || (isSolution && cycle.Residual <= Enough * model.ClosedForms().Total))
            {
                return cycle;
            }

            coarse = cycle.Outcome == CycleOutcome.Endemic ? cycle : null;
        }
    }

    /// <summary>
    /// At one order: from a coarser solution if there is one, and else from the paper's seed, the endemic point of the mean parameters.
    /// </summary>
    public static SeasonalCycle SolveAt(SeasonalModel model, int order, SeasonalCycle? coarse = null, double? seedIncidence = null)
    {
        Require.Positive(model.Kappa, "kappa");
        var (system, mean) = (new TruncatedBalance(model, order), model.ClosedForms().Endemic);
        var seed = new FourierSeries([seedIncidence ?? Require.Positive(model.Beta.Mean, "The mean of beta") * mean.S * mean.I]);
        var x = system.Pack(
            coarse?.Incidence ?? seed,
            coarse?.Vaccinated ?? model.PulseVaccination?.At.Select(_ => model.PulseVaccination.Fraction * mean.S) ?? []);
        var (solution, iterations) = Newton(system, x, scale: model.B1 + model.B3);
        return Describe(model, system, solution ?? x, iterations, coarse, solution is not null);
    }

    /// <summary>Equation 38.</summary>
    public static SeasonalCycle DiseaseFree(SeasonalModel model, int order)
    {
        // Any κ gives the same state without infection, and equation 37 divides by it.
        var system = new TruncatedBalance(model with { Kappa = 1 }, order);
        return Describe(
            model, system, system.Pack(new([0]), new DiseaseFreeCycle(model).Vaccinated), 0, null, converged: true, isExact: true);
    }

    private static (double[]? Solution, int Iterations) Newton(TruncatedBalance system, double[] x, double scale)
    {
        static double Norm(double[] values) => Vector<double>.Build.Dense(values).L2Norm();
        for (var iteration = 1; iteration <= MostIterations; iteration++)
        {
            var residual = system.Residual(x);
            var step = system.Jacobian(x).Solve(Vector<double>.Build.Dense(residual));
            double[] Moved(double share) => [.. x.Select((value, k) => value - share * step[k])];
            if (step.L2Norm() <= LastStep * Math.Max(Norm(x), scale))
            {
                return (Moved(1), iteration);
            }

            // Far from a solution the full step can overshoot, so it is halved until the residual falls.
            if (Enumerable.Range(0, 12).Select(halvings => Moved(Math.ScaleB(1, -halvings)))
                .FirstOrDefault(next => Norm(system.Residual(next)) < Norm(residual)) is not { } better)
            {
                return (null, iteration);
            }

            x = better;
        }

        return (null, MostIterations);
    }

    private static SeasonalCycle Describe(
        SeasonalModel model, TruncatedBalance system, double[] x, int iterations, SeasonalCycle? coarse, bool converged,
        bool isExact = false)
    {
        var (state, neglected, rounding) = (system.State(x), system.NeglectedPart(x), Enough * model.ClosedForms().Total);
        var outcome = !converged ? CycleOutcome.NotConverged
            : state[2].Coefficients.All(c => c.Magnitude <= rounding) ? CycleOutcome.DiseaseFree
            : state[2].Range().Least < 0 ? CycleOutcome.Negative
            : CycleOutcome.Endemic;

        // Where the series converges slowly, the change from half the order estimates the error of the coefficients that are kept.
        var change = coarse is null
            ? double.PositiveInfinity
            : state.Zip(coarse.Series).Max(pair => pair.Second.Coefficients.Select((c, n) => (c - pair.First[n]).Magnitude).Max());
        var error = !converged
            ? double.PositiveInfinity
            : (isExact ? 0 : neglected <= rounding || coarse is null ? neglected : change) + rounding;
        return new(model, outcome, state, system.Incidence(x), system.Vaccinated(x))
        { Iterations = iterations, Residual = neglected, CoefficientError = error };
    }
}
