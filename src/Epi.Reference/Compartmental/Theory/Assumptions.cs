using Epi.Reference.Models;
using Epi.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Compartmental;

/// <summary>What the theory assumes of a model, checked one by one.</summary>
internal static class Assumptions
{
    /// <summary>Assumptions 1 and 2, under which R₀ is the threshold of the disease-free state.</summary>
    public static Hypothesis[] OfThreshold(CompartmentalModel model, double[] state, RestSystem uninfected, InfectiveSystem system)
    {
        string Entry(string matrix, Matrix<double> values, (int Row, int Column, double Value) at) =>
            $"{matrix}[{Name(at.Row)}, {Name(at.Column)}] is {values[at.Row, at.Column].Show()}";
        string Name(int k) => model.Compartments[model.InfectedIndices[k]];

        // A state that a user typed may have only a few digits.
        var imbalance = uninfected.Imbalance(state, 1e-6);
        var carrier = model.InfectedIndices.Where(k => state[k] != 0).Select(k => model.Compartments[k]).FirstOrDefault();
        var roots = uninfected.Roots(state);
        var (f, v) = (system.F, system.V);
        var negative = PositiveMatrices.FirstNegative(f);
        var positive = PositiveMatrices.FirstNegative(-v, offDiagonal: true);
        var isM = PositiveMatrices.IsNonsingularM(v);
        return
        [
            new(
                "The disease-free state is an equilibrium without infection",
                imbalance is null && carrier is null,
                carrier is not null ? $"{carrier} is not 0"
                    : imbalance is var (k, net) ? $"{model.Compartments[k]} changes at the rate {net.Show()}"
                    : "its flows balance"),
            new(
                "It is stable without infection",
                roots.All(root => root.Value.Real < -root.Error),
                roots.Length == 0
                    ? "nothing moves there"
                    : $"the largest real part of a root is {roots.Max(root => root.Value.Real).Show()}"),
            new("F ≥ 0", negative is null, negative is { } at ? Entry("F", f, at) : "no entry is negative"),
            new(
                "V is a non-singular M-matrix",
                isM,
                positive is { } off ? Entry("V", v, off) + ", above 0"
                    : isM ? "its inverse is non-negative"
                    : "some infected never leave, or multiply by flows not marked as infections"),
        ];
    }

    /// <summary>Equation 9: an empty compartment has no net outflow. A failure is certain; a pass rests on sampled states.</summary>
    public static Hypothesis OfPositivity(CompartmentalModel model, double size)
    {
        const string Statement = "Positivity: nothing leaves an empty compartment";
        var (field, random, count) = (FlowField.Of(model), new Random(1), model.Compartments.Count);
        var samples = Math.Clamp(2000 / count, 2, 48);

        // Sparse and tiny states too, at which a constant or a delayed outflow has no inflow to hide behind.
        double[] Draw(int round) => [.. model.Compartments.Select(
            _ => size / count * Math.Pow(random.NextDouble(), round % 2 == 0 ? 1 : 12) * (round % 4 == 1 ? 1e-9 : 1))];
        for (var round = 0; round < samples; round++)
        {
            var (state, past) = (Draw(round), Draw(round / 2));
            for (var k = 0; k < count; k++)
            {
                (var kept, state[k]) = (state[k], 0);
                var net = field.At(state, _ => past).Derivative()[k];
                if (net < 0 && net < -1e-12 * ConservedTotals.Gross(model, field)[k])
                {
                    var name = model.Compartments[k];
                    return new(Statement, false, $"at some states with {name} = 0 it falls at the rate {(-net).Show()}"
                        + (model.Delays.Count > 0 ? "; a delayed outflow needs a history that fits the start" : ""));
                }

                state[k] = kept;
            }
        }

        return new(Statement, true, $"at {samples} sampled states for each compartment, which is not a proof");
    }
}
