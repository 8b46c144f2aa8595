namespace Epi.Reference.Numerics;

/// <summary>Arnoldi's method: a small matrix whose outer eigenvalues approximate those of a large linear map.</summary>
internal static class Arnoldi
{
    // What is left of a vector below this share of its length is rounding: the space so far is invariant.
    private const double Exhausted = 1e-14;

    /// <summary>The map on an orthonormal basis of a Krylov space. The seed picks the first vector, so that results repeat.</summary>
    public static double[,] Project(Func<double[], double[]> map, int size, int steps, int seed)
    {
        var (basis, projection, random) = (new List<double[]>(), new double[steps, steps], new Random(seed));
        double[]? next = null;
        for (var j = 0; j < steps; j++)
        {
            while (next is null)
            {
                next = Orthonormalize([.. Enumerable.Range(0, size).Select(_ => random.NextDouble() - 0.5)], basis, new double[j + 1]);
            }

            basis.Add(next);
            var parts = new double[j + 2];
            next = Orthonormalize(map(next), basis, parts);
            for (var i = 0; i < Math.Min(j + 2, steps); i++)
            {
                projection[i, j] = parts[i];
            }
        }

        return projection;
    }

    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var sum = 0.0;
        for (var k = 0; k < x.Length; k++)
        {
            sum += x[k] * y[k];
        }

        return sum;
    }

    /// <summary>
    /// Gram-Schmidt, twice over for the sake of rounding. Parts receives the coordinates, and last the length that is left.
    /// </summary>
    private static double[]? Orthonormalize(double[] x, List<double[]> basis, double[] parts)
    {
        var before = Math.Sqrt(Dot(x, x));
        for (var pass = 0; pass < 2 * basis.Count; pass++)
        {
            var direction = basis[pass % basis.Count];
            var part = Dot(x, direction);
            parts[pass % basis.Count] += part;
            for (var k = 0; k < x.Length; k++)
            {
                x[k] -= part * direction[k];
            }
        }

        var left = Math.Sqrt(Dot(x, x));
        parts[^1] = double.IsFinite(before) && left <= Exhausted * before ? 0 : left;
        return parts[^1] == 0 ? null : Array.ConvertAll(x, value => value / left);
    }
}
