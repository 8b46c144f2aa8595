using System.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>
/// First guesses of a delay system's roots: the eigenvalues of its generator, with the past of each lagged component
/// held at Chebyshev points (Breda, Maset and Vermiglio, 2005).
/// </summary>
internal static class DelayCollocation
{
    private const int FewestNodes = 12;

    // Below this rate × delay, the nodes' own rates would drown the system's in rounding.
    private const double NegligibleLag = 1e-4;

    /// <summary>Takes a node for each radian that the fastest unstable root could turn in a delay, but at most this many in all.</summary>
    public static Complex[] Guesses(LinearDelaySystem system, int mostNodes)
    {
        var all = Enumerable.Range(0, system.Size);
        double Memory(int j) =>
            system.Lags.Where(lag => all.Any(i => lag.Matrix[i, j] != 0)).Select(lag => lag.Delay).DefaultIfEmpty().Max();
        var rate = system.ModulusBound(0);
        (int Index, double Span)[] lagged =
            [.. all.Select(j => (Index: j, Span: Memory(j))).Where(past => past.Span * rate > NegligibleLag)];
        var nodes = (int)Math.Min(mostNodes / Math.Max(1, lagged.Length), FewestNodes + rate * system.LongestDelay);
        var size = system.Size + nodes * lagged.Length;

        // Every delay starts out as zero; those with nodes are then moved to the past.
        var generator = SmallMatrix.Build(
            size, size, (i, j) => Math.Max(i, j) < system.Size ? system.Instant[i, j] + system.Lags.Sum(lag => lag.Matrix[i, j]) : 0);
        foreach (var (order, (component, span)) in lagged.Index().Where(_ => nodes > 0))
        {
            int Place(int node) => node == 0 ? component : system.Size + order * nodes + node - 1;
            double[] times = [.. Enumerable.Range(0, nodes + 1).Select(k => span * (Math.Cos(Math.PI * k / nodes) - 1) / 2)];
            double[] weights = [.. times.Select((_, k) => (k % 2 == 0 ? 1.0 : -1.0) / (k % nodes == 0 ? 2 : 1))];
            foreach (var (k, l) in from k in Enumerable.Range(1, nodes) from l in Enumerable.Range(0, nodes + 1) where k != l select (k, l))
            {
                var slope = weights[l] / weights[k] / (times[k] - times[l]);
                generator[Place(k), Place(l)] = slope;
                generator[Place(k), Place(k)] -= slope;
            }

            foreach (var (delay, matrix) in system.Lags)
            {
                var shares = Interpolation(times, weights, -delay);
                foreach (var (i, k) in from i in all where matrix[i, component] != 0 from k in Enumerable.Range(0, nodes + 1) select (i, k))
                {
                    generator[i, Place(k)] += matrix[i, component] * (shares[k] - (k == 0 ? 1 : 0));
                }
            }
        }

        return Eigenvalues.Estimates(generator);
    }

    /// <summary>Each node's share in the value at this time, by the barycentric formula.</summary>
    private static double[] Interpolation(double[] times, double[] weights, double time)
    {
        double[] terms =
            [.. times.Contains(time) ? times.Select(t => t == time ? 1.0 : 0) : times.Zip(weights, (t, weight) => weight / (time - t))];
        var total = terms.Sum();
        return [.. terms.Select(term => term / total)];
    }
}
