namespace Epi.Reference.Numerics;

/// <summary>Solves differential equations with constant delays, or with none. docs/numerics.md gives the method and its limits.</summary>
internal static class DelaySolver
{
    /// <summary>The state at each of these rising times, lazily. A row at a jump shows the state before it.</summary>
    /// <exception cref="ComputationException">The solution blows up, the equations are too stiff, or the steps are spent.</exception>
    public static IEnumerable<(double Time, double[] State)> Solve<TSystem>(TSystem system, DelayProblem problem, IEnumerable<double> times)
        where TSystem : struct, IDelaySystem
    {
        using var integrator = new DelayIntegrator<TSystem>(system, problem);
        foreach (var time in times)
        {
            yield return (time, integrator.At(time));
        }
    }
}
