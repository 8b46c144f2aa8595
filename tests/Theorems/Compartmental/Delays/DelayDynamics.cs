using System.Numerics;
using Epi.Reference.Compartmental;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>What a delayed system does, found without the paper's conditions.</summary>
internal static class DelayDynamics
{
    public static double Growth(this InfectiveSystem system) => system.DominantRoot.Value.Real;

    public static InfectiveSystem Stretched(this InfectiveSystem system, double factor) =>
        new([.. system.Terms.Select(term => term with { Delay = term.Delay * factor })]);

    /// <summary>The sum of A_i·exp(−iωh_i), from the term <paramref name="first"/> on.</summary>
    public static Matrix<Complex> Turned(this InfectiveSystem system, double frequency, int first) =>
        system.Terms.Skip(first).Select(term => term.A.ToComplex() * Complex.FromPolarCoordinates(1, -frequency * term.Delay))
            .Aggregate((sum, next) => sum + next);

    /// <summary>The least value in a run from a history, which gives the start too.</summary>
    public static double Lowest(this InfectiveSystem system, Func<int, double, double> history, double until)
    {
        var components = Enumerable.Range(0, system.F.RowCount).ToArray();
        var problem = new DelayProblem([.. components.Select(k => history(k, 0))], until)
        {
            Lags = [.. system.Terms.Skip(1).SelectMany(term => components.Select(k => new Lag(k, term.Delay)))],
            History = history,
        };
        var rates = new Linear(system.Terms.Select(term => term.A).Aggregate((left, right) => left.Append(right)).ToRowArrays());
        return DelaySolver.Solve(rates, problem, Enumerable.Range(1, 32).Select(k => until * k / 32)).Min(row => row.State.Min());
    }

    /// <summary>From a history that comes and goes. The slack is the solver's tolerance.</summary>
    public static bool StaysNonNegative(this InfectiveSystem system) =>
        system.Lowest((k, t) => Math.Pow(Math.Sin(3 * t + k), 2), 3) >= -1e-9;

    private readonly struct Linear(double[][] rows) : IDelaySystem
    {
        public void Derivative(double time, double midstep, ReadOnlySpan<double> state, ReadOnlySpan<double> lagged, Span<double> slope)
        {
            for (var i = 0; i < rows.Length; i++)
            {
                slope[i] = 0;
                for (var j = 0; j < rows[i].Length; j++)
                {
                    slope[i] += rows[i][j] * (j < state.Length ? state[j] : lagged[j - state.Length]);
                }
            }
        }
    }
}
