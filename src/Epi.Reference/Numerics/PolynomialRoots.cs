using System.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>
/// All roots of a real polynomial, by the Aberth-Ehrlich iteration. A companion matrix's eigenvalues would cost n³,
/// and are silently wrong for the badly scaled coefficients that long delays give.
/// </summary>
internal static class PolynomialRoots
{
    private const int MostSweeps = 500;
    private const double RoundingUnit = 1.1102230246251565e-16;

    // Low-order terms this small would underflow in the iteration; their roots count as zero.
    private const double Negligible = 1e-200;

    /// <summary>Each root as often as its multiplicity, the largest modulus first.</summary>
    public static Root[] Find(Polynomial<double> polynomial)
    {
        var scale = polynomial.Coefficients.Select(Math.Abs).DefaultIfEmpty().Max();
        if (!double.IsNormal(scale) || !polynomial.Coefficients.All(double.IsFinite)
            || !double.IsNormal(polynomial.Coefficients[^1] / scale))
        {
            throw new ComputationException(
                "The characteristic polynomial is beyond the range of double precision. Rescale the parameters.");
        }

        double[] c = [.. polynomial.Coefficients.Select(x => x / scale).SkipWhile(x => Math.Abs(x) < Negligible)];
        var zeros = Enumerable.Repeat(new Root(Complex.Zero, 0), polynomial.Coefficients.Count - c.Length);
        return [.. Iterate(c).Concat(zeros).OrderByDescending(root => root.Value.Magnitude)];
    }

    private static IEnumerable<Root> Iterate(double[] c)
    {
        var z = StartingPoints(c);
        var settled = new bool[z.Length];
        for (var sweep = 0; settled.Contains(false); sweep++)
        {
            if (sweep == MostSweeps)
            {
                throw new ComputationException($"The roots of a polynomial of degree {z.Length} did not converge. Rescale the parameters.");
            }

            for (var i = 0; i < z.Length; i++)
            {
                if (!settled[i])
                {
                    var (value, slope, noise) = Evaluate(c, z[i]);
                    settled[i] = value.Magnitude <= noise;
                    var next = z[i] - value / (slope - value * Repulsion(z, i));

                    // The step after settling gains the last digits of a simple root, but can throw a multiple one away.
                    if (!settled[i] || (Complex.IsFinite(next) && Evaluate(c, next).Value.Magnitude < value.Magnitude))
                    {
                        z[i] = next;
                    }
                }
            }
        }

        return z.Select(root => WithError(c, root));
    }

    private static Root WithError(double[] c, Complex z)
    {
        var (_, slope, noise) = Evaluate(c, z);
        var (firstOrder, trusted) = (noise / slope.Magnitude, 1e-10 * z.Magnitude);
        var error = firstOrder <= trusted ? firstOrder : ClusterRadius(c, z, trusted);
        return new(Math.Abs(z.Imaginary) <= error ? z.Real : z, error);
    }

    /// <summary>
    /// The first-order estimate fails at a multiple root, so this widens a ring until p on it rises above its rounding error.
    /// </summary>
    private static double ClusterRadius(double[] c, Complex z, double radius)
    {
        Complex[] directions = [1, -1, Complex.ImaginaryOne, -Complex.ImaginaryOne];
        while (directions.Select(direction => Evaluate(c, z + radius * direction)).Any(p => p.Value.Magnitude <= p.Noise))
        {
            radius *= 2;
        }

        return radius;
    }

    private static Complex Repulsion(Complex[] z, int own)
    {
        double re = 0, im = 0;
        for (var j = 0; j < z.Length; j++)
        {
            var (x, y) = (z[own].Real - z[j].Real, z[own].Imaginary - z[j].Imaginary);
            var square = x * x + y * y;
            if (square > 0)
            {
                re += x / square;
                im -= y / square;
            }
        }

        return new(re, im);
    }

    /// <summary>
    /// p, p′ and a running bound on p's rounding error. Outside the unit circle all three are divided by zⁿ, lest they overflow.
    /// </summary>
    private static (Complex Value, Complex Slope, double Noise) Evaluate(double[] c, Complex z)
    {
        var outside = z.Magnitude > 1;
        var x = outside ? 1 / z : z;
        var (value, slope, noise, size, degree) = (Complex.Zero, Complex.Zero, 0.0, x.Magnitude, c.Length - 1);
        for (var k = 0; k <= degree; k++)
        {
            slope = slope * x + value;
            value = value * x + c[outside ? k : degree - k];
            noise = noise * size + Math.Abs(value.Real) + Math.Abs(value.Imaginary);
        }

        return (value, outside ? x * (degree * value - x * slope) : slope, 8 * RoundingUnit * noise);
    }

    /// <summary>Points on circles whose radii come from the Newton polygon of the coefficients (Bini, 1996).</summary>
    private static Complex[] StartingPoints(double[] c)
    {
        double Slope(int from, int to) => (Math.Log(Math.Abs(c[to])) - Math.Log(Math.Abs(c[from]))) / (to - from);
        var hull = new List<int>();
        foreach (var k in Enumerable.Range(0, c.Length).Where(k => c[k] != 0))
        {
            while (hull.Count > 1 && Slope(hull[^2], hull[^1]) <= Slope(hull[^1], k))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(k);
        }

        // The offset keeps the points off the real axis, which the iteration could never leave.
        return [.. hull.Zip(hull.Skip(1)).SelectMany(edge => Enumerable.Range(0, edge.Second - edge.First).Select(k =>
            Complex.FromPolarCoordinates(
                Math.Exp(-Slope(edge.First, edge.Second)), (2 * Math.PI * k + 0.7) / (edge.Second - edge.First) + edge.First)))];
    }
}
