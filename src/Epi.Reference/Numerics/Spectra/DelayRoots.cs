using System.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>The rightmost characteristic roots of x′(t) = A₀·x(t) + Σ Aᵢ·x(t − hᵢ).</summary>
/// <remarks>
/// The search goes in rounds. <see cref="DelayCollocation"/> gives guesses, <see cref="RootPolish"/> turns them into roots, and
/// <see cref="RootCount"/> says how many roots lie to the right of a line. The search ends when all of those have been found.
/// </remarks>
internal static class DelayRoots
{
    // A round polishes as many guesses as roots were asked for, and one more for every so many nodes.
    private const int NodesPerSpareGuess = 10;

    // The counting line stays this many errors away from each known root, so that it is certain on which side the root lies.
    private const int ClearanceInErrors = 4;

    // The line lies at most 1/this of the system's slowest scale, a rate or 1/delay, to the left of the wanted roots.
    // A line farther left would take in more roots, all of which would have to be found.
    private const int GapsPerScale = 10;

    // The number of collocation nodes in each round. Collocation is costly, so two rounds without it follow each one.
    // Those rounds start only from the places where the previous count found the characteristic function small.
    private static readonly int[] NodesByRound = [40, 0, 0, 160, 0, 0, 640, 0, 0];

    /// <summary>
    /// The largest real part first, with multiplicities and conjugates. No root is missing among the first <paramref name="count"/>;
    /// those after them are roots too, but there may be others between them.
    /// </summary>
    /// <exception cref="ComputationException">The roots found do not match the number that there must be.</exception>
    public static Root[] Rightmost(double[,] instant, IReadOnlyList<(double Delay, double[,] Matrix)> lags, int count = 1)
    {
        var size = instant.GetLength(0);
        double Undelayed(int i, int j) => instant[i, j] + lags.Sum(lag => lag.Delay == 0 ? lag.Matrix[i, j] : 0);
        var undelayed = lags.Any(lag => lag.Delay == 0) ? SmallMatrix.Build(size, size, Undelayed) : instant;
        var system = new LinearDelaySystem(undelayed, [.. lags.Where(lag => lag.Delay != 0)]);
        MatrixStructure.RequireFinite(system.Instant);
        foreach (var (delay, matrix) in system.Lags)
        {
            ArgumentOutOfRangeException.ThrowIfNegative(delay);
            MatrixStructure.RequireFinite(matrix);
        }

        var roots = new List<Root>();
        foreach (var block in system.IrreducibleBlocks())
        {
            roots.AddRange(block.Lags.Count == 0 ? Eigenvalues.Of(block.Instant) : OfIrreducible(block.Balanced(0), count));
        }

        return [.. roots.OrderByDescending(root => root.Value.Real)];
    }

    public static ComputationException Undecided(LinearDelaySystem block) => new(
        $"Cannot decide which characteristic root is rightmost, for {block.Size} coupled variables with rates up "
        + $"to {block.ModulusBound(0).Show()} and delays up to {block.LongestDelay.Show()}. Shorten the delays, slow the fastest rates, "
        + "or simulate instead.");

    private static Root[] OfIrreducible(LinearDelaySystem block, int count)
    {
        var function = new CharacteristicFunction(block);
        var fastestRate = block.ModulusBound(0);
        var polish = new RootPolish(function, fastestRate, block.LongestDelay);
        var widestGap = Math.Min(fastestRate, 1 / block.LongestDelay) / GapsPerScale;
        var found = new List<Root>();
        List<Complex> guessesFromCount = [0];
        foreach (var nodes in NodesByRound)
        {
            foreach (var guess in CollocationGuesses(block, nodes, count).Concat(guessesFromCount))
            {
                if (polish.From(guess) is var (root, multiplicity))
                {
                    AddIfNew(found, root, multiplicity);
                }
            }

            var line = CountingLine(found, count, widestGap);
            var (expected, localMinima) = RootCount.RightOf(line, block, function);
            Root[] rightOfLine = [.. found.Where(root => root.Value.Real > line)];
            if (rightOfLine.Length >= count && rightOfLine.Length == expected)
            {
                return rightOfLine;
            }

            guessesFromCount = localMinima;
        }

        throw Undecided(block);
    }

    /// <summary>The rightmost guesses in the upper half plane. The roots in the lower half are their conjugates.</summary>
    private static IEnumerable<Complex> CollocationGuesses(LinearDelaySystem block, int nodes, int count)
    {
        if (nodes == 0)
        {
            return [];
        }

        Complex[] guesses = [.. DelayCollocation.Guesses(block, nodes).Where(s => s.Imaginary >= 0).OrderByDescending(s => s.Real)];

        // The nodes cannot resolve fast oscillations, and may give false roots to the right of the true ones.
        // So the rightmost of the guesses that they do resolve are tried too.
        var resolved = guesses.Where(s => s.Imaginary * block.LongestDelay < nodes);
        var wanted = count + nodes / NodesPerSpareGuess;
        return guesses.Take(wanted).Union(resolved.Take(wanted));
    }

    /// <summary>Adds a root and its conjugate, each as often as its multiplicity, unless the root is already known.</summary>
    private static void AddIfNew(List<Root> found, Root root, int multiplicity)
    {
        if (found.Exists(known => (known.Value - root.Value).Magnitude <= known.Error + root.Error))
        {
            return;
        }

        found.AddRange(Enumerable.Repeat(root, multiplicity));
        if (root.Value.Imaginary != 0)
        {
            var conjugate = root with { Value = Complex.Conjugate(root.Value) };
            found.AddRange(Enumerable.Repeat(conjugate, multiplicity));
        }
    }

    /// <summary>
    /// The real part of a vertical line that lies a little to the left of the <paramref name="count"/> rightmost roots,
    /// and is clear of all known roots. While no root is known, it is the imaginary axis.
    /// </summary>
    private static double CountingLine(List<Root> found, int count, double widestGap)
    {
        if (found.Count == 0)
        {
            return 0;
        }

        // The roots passed so far, with their clearances, all lie to the right of this edge.
        var edge = double.PositiveInfinity;
        foreach (var (index, root) in found.OrderByDescending(root => root.Value.Real).Index())
        {
            var clearance = ClearanceInErrors * root.Error;
            if (index >= count && root.Value.Real + clearance < edge)
            {
                return edge - Math.Min(widestGap, (edge - root.Value.Real) / 2);
            }

            edge = Math.Min(edge, root.Value.Real - clearance);
        }

        return edge - widestGap;
    }
}
