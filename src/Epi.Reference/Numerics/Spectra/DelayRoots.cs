using System.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>The rightmost characteristic roots of x′(t) = A₀·x(t) + Σ Aᵢ·x(t − hᵢ).</summary>
internal static class DelayRoots
{
    // The nodes of each round. A round without any tries only the guesses that the last count left behind.
    private static readonly int[] Rounds = [40, 0, 0, 160, 0, 0, 640, 0, 0];

    /// <summary>
    /// The largest real part first, with multiplicities and conjugates. No root is missing among the first <paramref name="count"/>;
    /// those after them are roots too, but there may be others between them.
    /// </summary>
    /// <exception cref="ComputationException">The roots found do not match the number that there must be.</exception>
    public static Root[] Rightmost(double[,] instant, IReadOnlyList<(double Delay, double[,] Matrix)> lags, int count = 1)
    {
        var size = instant.GetLength(0);
        var system = new LinearDelaySystem(
            SmallMatrix.Build(size, size, (i, j) => instant[i, j] + lags.Sum(lag => lag.Delay == 0 ? lag.Matrix[i, j] : 0)),
            [.. lags.Where(lag => lag.Delay != 0)]);
        MatrixStructure.RequireFinite(system.Instant);
        foreach (var (delay, matrix) in system.Lags)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(delay);
            MatrixStructure.RequireFinite(matrix);
        }

        return
        [
            .. MatrixStructure.IrreducibleBlocks(size, (i, j) => system.Instant[i, j] != 0 || system.Lags.Any(lag => lag.Matrix[i, j] != 0))
                .Select(indices => system.Map(matrix => SmallMatrix.Block(matrix, indices)))
                .SelectMany(block => block.Lags.Count == 0 ? Eigenvalues.Of(block.Instant) : OfIrreducible(block.Balanced(0), count))
                .OrderByDescending(root => root.Value.Real),
        ];
    }

    public static ComputationException Undecided(LinearDelaySystem block) => new(
        $"Cannot decide which characteristic root is rightmost, for {block.Size} coupled variables with rates up "
        + $"to {block.ModulusBound(0).Show()} and delays up to {block.LongestDelay.Show()}. Shorten the delays, slow the fastest rates, "
        + "or simulate instead.");

    private static Root[] OfIrreducible(LinearDelaySystem block, int count)
    {
        var (function, rate, found) = (new CharacteristicFunction(block), block.ModulusBound(0), new List<Root>());
        List<Complex> dips = [0];
        foreach (var nodes in Rounds)
        {
            var guesses = nodes == 0
                ? []
                : DelayCollocation.Guesses(block, nodes).Where(s => s.Imaginary >= 0).OrderByDescending(s => s.Real).ToArray();

            // The nodes cannot resolve fast turns, and may put false roots to the right of the true ones.
            var resolved = guesses.Where(s => s.Imaginary * block.LongestDelay < nodes);
            foreach (var guess in guesses.Take(count + nodes / 10).Union(resolved.Take(count + nodes / 10)).Concat(dips))
            {
                if (RootPolish.From(function, guess, rate, block.LongestDelay) is var (root, multiplicity)
                    && !found.Exists(known => (known.Value - root.Value).Magnitude <= known.Error + root.Error))
                {
                    found.AddRange(Enumerable.Repeat(root, multiplicity));
                    found.AddRange(Enumerable.Repeat(
                        root with { Value = Complex.Conjugate(root.Value) }, root.Value.Imaginary == 0 ? 0 : multiplicity));
                }
            }

            var line = found.Count == 0
                ? 0
                : LineAfter(count, [.. found.OrderByDescending(root => root.Value.Real)], Math.Min(rate, 1 / block.LongestDelay) / 10);
            (var expected, dips) = RootCount.RightOf(line, block, function);
            Root[] right = [.. found.Where(root => root.Value.Real > line)];
            if (right.Length >= count && right.Length == expected)
            {
                return right;
            }
        }

        throw Undecided(block);
    }

    /// <summary>A line a little to the left of the first roots, and clear of all known ones.</summary>
    private static double LineAfter(int count, Root[] roots, double widestGap)
    {
        var edge = double.PositiveInfinity;
        foreach (var (index, (value, error)) in roots.Index())
        {
            if (index >= count && value.Real + 4 * error < edge)
            {
                return edge - Math.Min(widestGap, (edge - value.Real) / 2);
            }

            edge = Math.Min(edge, value.Real - 4 * error);
        }

        return edge - widestGap;
    }
}
