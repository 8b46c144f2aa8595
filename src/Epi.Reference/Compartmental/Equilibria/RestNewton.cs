using Epi.Reference.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>Newton's method for the equations of an equilibrium, kept among the non-negative states.</summary>
/// <param name="equations">The equations.</param>
/// <param name="free">The compartments that are unknown.</param>
/// <param name="size">The order of size of the population.</param>
internal sealed class RestNewton(RestEquations equations, int[] free, double size)
{
    // At a double root each step only halves the error. This many steps still reach the accuracy below.
    private const int MostIterations = 40;

    // A start is given up when this many of its steps have aimed well below 0: it is heading for a negative solution.
    private const int MostBlockedSteps = 12;

    // A step is blocked if it aims below 0 by more than the compartment's value divided by this.
    private const double OvershootDivisor = 10;

    // A compartment that would turn negative is divided by at least this instead.
    private const double ShrinkDivisor = 10;

    // A step below this share of its compartment leaves an error of about its square, which is rounding.
    private const double SettledStep = 1e-10;

    // A compartment that tends to 0 never meets that test. So a step below this share of the population counts as none.
    private const double NegligibleStep = 1e-20;

    // Such a compartment ends within some of those steps of 0. So a value below this share of the population is set to 0.
    private const double EmptyShare = 1e-18;

    // A compartment is scaled as if it held at least this share of the population, so that an empty one can still fill.
    private const double LeastScale = 1e-9;

    // In equations that are scaled to 1, a pivot this small is rounding. Such a pivot occurs on a line of equilibria.
    private const double VanishingPivot = 1e-14;

    /// <summary>How many steps have been taken from a start, but for the one that settles.</summary>
    public int StepsTaken { get; private set; }

    /// <summary>The state at which the steps vanish, or null if they do not.</summary>
    public double[]? Settle(double[] start, int[] deflated)
    {
        double[] state = [.. start];
        var blockedSteps = 0;
        for (var iteration = 0; iteration < MostIterations; iteration++)
        {
            var step = StepFrom(state, deflated);
            if (!step.All(double.IsFinite))
            {
                return null;
            }

            var isSettled = IsSettled(state, step);
            if (IsBlocked(state, step))
            {
                blockedSteps++;
            }

            Move(state, step);
            if (isSettled)
            {
                return [.. state.Select(value => value < EmptyShare * size ? 0 : value)];
            }

            StepsTaken++;
            if (blockedSteps == MostBlockedSteps)
            {
                return null;
            }
        }

        return null;
    }

    /// <summary>Makes a row the equation for the scaled step, and divides it by its largest coefficient.</summary>
    private static void Scale(double[] row, double[] scales)
    {
        var slopes = row.AsSpan(0, scales.Length);
        for (var j = 0; j < slopes.Length; j++)
        {
            slopes[j] *= scales[j];
        }

        var largest = ArrayMath.LargestSize(slopes);
        ArrayMath.Divide(row, largest == 0 ? 1 : largest);
    }

    /// <summary>Each unknown is scaled to its compartment, so that the choice of pivots does not depend on the units.</summary>
    private double[] StepFrom(double[] state, int[] deflated)
    {
        var rows = equations.At(state, deflated);
        if (rows.All(row => row[^1] == 0))
        {
            return new double[rows.Length];
        }

        double[] scales = [.. free.Select(k => Math.Max(state[k], LeastScale * size))];
        foreach (var row in rows)
        {
            Scale(row, scales);
        }

        var scaledStep = SparseElimination.Solve(rows, VanishingPivot);
        return [.. scaledStep.Zip(scales, (step, scale) => step * scale)];
    }

    private bool IsSettled(double[] state, double[] step)
    {
        bool IsSmall(int k, double change) => Math.Abs(change) <= SettledStep * state[k] + NegligibleStep * size;

        return free.Zip(step, IsSmall).All(isSmall => isSmall);
    }

    private bool IsBlocked(double[] state, double[] step)
    {
        bool Overshoots(int k, double change) => state[k] + change < -state[k] / OvershootDivisor;

        return free.Zip(step, Overshoots).Contains(true);
    }

    /// <summary>Takes a step. A compartment that it would make negative shrinks towards 0 instead.</summary>
    private void Move(double[] state, double[] step)
    {
        foreach (var (row, k) in free.Index())
        {
            var next = state[k] + step[row];
            state[k] = next >= 0 ? next : Math.Min(state[k] / ShrinkDivisor, -next);
        }
    }
}
