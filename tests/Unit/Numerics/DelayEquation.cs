using Epi.Reference.Numerics;

namespace Epi.Reference.Tests.Unit.Numerics;

/// <summary>A right-hand side for tests: the slope from the time, the state and the lagged values.</summary>
internal readonly struct DelayEquation(Func<DelayEquation.Point, double[]> slopeAt) : IDelaySystem
{
    /// <summary>x′ is minus the sum of the lagged values.</summary>
    public static DelayEquation Feedback { get; } = new(p => [-p.Lagged.Sum()]);

    public void Derivative(double time, double midstep, ReadOnlySpan<double> state, ReadOnlySpan<double> lagged, Span<double> slope) =>
        slopeAt(new(time, midstep, state.ToArray(), lagged.ToArray())).CopyTo(slope);

    public double[] End(DelayProblem problem) => DelaySolver.Solve(this, problem, [problem.Until]).Single().State;

    public sealed record Point(double Time, double Midstep, double[] X, double[] Lagged);
}
