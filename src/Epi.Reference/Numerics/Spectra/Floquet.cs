using System.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>The leading multipliers, largest first, and an estimate of the error in the first.</summary>
internal sealed record FloquetSpectrum(IReadOnlyList<Complex> Multipliers, double Error)
{
    public double Radius => Multipliers[0].Magnitude;
}

/// <summary>Floquet multipliers: the eigenvalues of the map that advances a linear periodic system by one period.</summary>
internal static class Floquet
{
    /// <summary>In periods. The multipliers crowd together as the delay grows.</summary>
    public const int LongestDelay = 50;

    private const int MostPieces = 16384, MostUnknowns = 50_000, MostMultipliers = 8, Refinements = 5;

    // Relative differences between two resolutions: where refining stops, the most that is ever reported, and what rounding leaves.
    private const double Goal = 1e-9, Acceptable = 1e-6, Rounding = 1e-12;

    /// <summary>
    /// Up to eight multipliers, or nine to complete a pair, as far as two resolutions agree on them. Null if they do not agree on the
    /// first, or past the limits on size. With a delay, a multiplier that has several eigenvectors may be listed once.
    /// </summary>
    /// <param name="system">The system.</param>
    /// <param name="density">The least number of pieces in a period: about half the highest harmonic that matters.</param>
    /// <param name="tolerance">The relative error that is good enough, for coefficients that are themselves inexact.</param>
    public static FloquetSpectrum? Multipliers(FloquetSystem system, int density = 4, double tolerance = 0)
    {
        Complex[]? coarse = null;
        FloquetSpectrum? best = null;
        for (var level = 0;
            level <= Refinements && system.Delay <= LongestDelay && !(best?.Error <= Math.Max(Goal, tolerance) * best?.Radius);
            level++)
        {
            if (Approximate(system, system.Mesh(density, 1 << level), level) is not { } fine)
            {
                break;
            }

            (best, coarse) = (coarse is null ? null : Agreed(fine, coarse, Math.Max(Acceptable, tolerance)), fine);
        }

        return best;
    }

    /// <summary>
    /// The logarithm of the largest multiplier's modulus for a system with no lagged component, however large or small; null if undecided.
    /// </summary>
    /// <param name="system">The system.</param>
    /// <param name="growth">A rough rate of growth at each moment. It is taken out of each piece and added back exactly.</param>
    public static double? LogRadius(FloquetSystem system, Func<double, double> growth)
    {
        var (estimate, change) = (double.NaN, double.NaN);
        for (var splits = 1; !(change <= Goal) && system.Mesh(8, splits) is { Length: <= MostPieces + 1 } mesh; splits *= 2)
        {
            var (jumps, logarithm, n) = (system.JumpsOn(mesh), 0.0, system.Dimension);
            double[][] columns = [.. Enumerable.Range(0, n).Select(j => Enumerable.Range(0, n).Select(i => i == j ? 1.0 : 0).ToArray())];
            for (var k = 1; k < mesh.Length; k++)
            {
                var shift = growth((mesh[k - 1] + mesh[k]) / 2);
                var piece = new FloquetPiece(system, mesh, k - 1, shift);
                columns = [.. columns.Select(x => jumps[k].Aggregate(piece.Advance(x, [], 0), Jump))];
                var scale = columns.Max(x => x.Max(Math.Abs));
                columns = [.. columns.Select(x => Array.ConvertAll(x, value => value / scale))];
                logarithm += shift * (mesh[k] - mesh[k - 1]) + Math.Log(scale);
            }

            logarithm += Math.Log(LargestFirst(SmallMatrix.Build(n, n, (i, j) => columns[j][i]))?[0].Magnitude ?? double.NaN);
            (estimate, change) = (logarithm, Math.Abs(logarithm - estimate) / Math.Max(1, Math.Abs(logarithm)));
        }

        return change <= Acceptable ? estimate : null;
    }

    /// <summary>The map acts on x and on the record of y over the whole periods that the delay reaches into.</summary>
    private static Complex[]? Approximate(FloquetSystem system, double[] mesh, int level)
    {
        var (n, perPeriod) = (system.Dimension, (mesh.Length - 1) * system.Lagged.Count * (FloquetNodes.Degree + 1));
        var history = perPeriod * (int)Math.Ceiling(system.Delay);
        if (mesh.Length > MostPieces + 1 || n + history > MostUnknowns)
        {
            return null;
        }

        FloquetPiece[] pieces = [.. Enumerable.Range(0, mesh.Length - 1).Select(index => new FloquetPiece(system, mesh, index))];
        var jumps = system.JumpsOn(mesh);
        double[] Advance(double[] state)
        {
            var (x, record) = (state[..n], new double[history + perPeriod]);
            Array.Copy(state, n, record, 0, history);
            for (var k = 0; k < pieces.Length; k++)
            {
                x = jumps[k + 1].Aggregate(pieces[k].Advance(x, record, history), Jump);
            }

            return [.. x, .. record.AsSpan(perPeriod)];
        }

        // The Krylov space and its first vector change with the mesh, so that agreement vouches for them too.
        var steps = Math.Min(n + history, n + (int)((24 + 3 * system.Delay) * (1 + level / 5.0)));
        return LargestFirst(Arnoldi.Project(Advance, n + history, steps, seed: level));
    }

    private static FloquetSpectrum? Agreed(Complex[] fine, Complex[] coarse, double tolerance)
    {
        double Change(int k) =>
            Math.Max(coarse.Min(other => (other - fine[k]).Magnitude), Math.Abs(fine[k].Magnitude - coarse[k].Magnitude));
        Complex[] agreed = [.. fine.Take(coarse.Length).TakeWhile((value, k) =>
            (k < MostMultipliers || value.Imaginary < 0) && Change(k) + Rounding * fine[0].Magnitude < tolerance * value.Magnitude)];
        return agreed.Length == 0 ? null : new(agreed, Change(0) + Rounding * agreed[0].Magnitude);
    }

    private static double[] Jump(double[] x, double[,] map) => [.. x.Select((_, i) => x.Select((value, j) => map[i, j] * value).Sum())];

    private static Complex[]? LargestFirst(double[,] matrix) =>
        matrix.Cast<double>().All(double.IsFinite) && Eigenvalues.Estimates(matrix) is { Length: > 0 } values
            ? [.. values.OrderByDescending(value => value.Magnitude).ThenByDescending(value => value.Imaginary)]
            : null;
}
