namespace Epi.Reference.Numerics;

/// <summary>The permutation and the scaling that leave a matrix's spectrum as it is, and make it easier to compute.</summary>
internal static class MatrixStructure
{
    private const int BalancingWork = 20_000_000, PlainSweeps = 10;

    /// <summary>
    /// The indices of each irreducible diagonal block: the strongly connected parts of the graph, by Kosaraju's two searches.
    /// </summary>
    public static List<int[]> IrreducibleBlocks(int size, Func<int, int, bool> linked)
    {
        var (seen, finished, blocks) = (new bool[size], new List<int>(), new List<int[]>());
        for (var i = 0; i < size; i++)
        {
            Visit(i, linked, finished);
        }

        Array.Clear(seen);
        foreach (var start in Enumerable.Reverse(finished).Where(i => !seen[i]))
        {
            var block = new List<int>();
            Visit(start, (i, j) => linked(j, i), block);
            blocks.Add([.. block.Order()]);
        }

        return blocks;

        void Visit(int i, Func<int, int, bool> edge, List<int> order)
        {
            if (seen[i])
            {
                return;
            }

            seen[i] = true;
            for (var j = 0; j < size; j++)
            {
                if (edge(i, j))
                {
                    Visit(j, edge, order);
                }
            }

            order.Add(i);
        }
    }

    /// <summary>
    /// Osborne's balancing of an irreducible matrix: entry [i, j] is to be multiplied by 2^(e[j] − e[i]), which rounds nothing.
    /// The exponents are rounded only at the end, since whole steps stall on long cycles.
    /// </summary>
    public static int[] BalancingExponents(double[,] matrix)
    {
        var size = matrix.GetLength(0);
        var (entries, exponents, all) = ((double[,])matrix.Clone(), new double[size], Enumerable.Range(0, size));
        int[][] rows = [.. all.Select(i => all.Where(j => j != i && matrix[i, j] != 0).ToArray())];
        int[][] columns = [.. all.Select(j => all.Where(i => j != i && matrix[i, j] != 0).ToArray())];
        var (sweeps, imbalance) = (BalancingWork / (rows.Sum(row => row.Length) + 10 * size), double.PositiveInfinity);
        for (var sweep = 0; sweep < sweeps && imbalance > 0.1 / size; sweep++)
        {
            // Any relaxation below 2 still lowers the norm; this one spreads a correction round a cycle in about n sweeps, not n².
            var relaxation = sweep < PlainSweeps ? 1 : 2 / (1 + Math.Sin(Math.PI / size));
            imbalance = 0;
            for (var i = 0; i < size; i++)
            {
                var excess =
                    (Math.Log2(rows[i].Sum(j => Math.Abs(entries[i, j]))) - Math.Log2(columns[i].Sum(j => Math.Abs(entries[j, i])))) / 2;
                if (double.IsFinite(excess))
                {
                    var factor = Math.Pow(2, relaxation * excess);
                    Array.ForEach(rows[i], j => entries[i, j] /= factor);
                    Array.ForEach(columns[i], j => entries[j, i] *= factor);
                    (exponents[i], imbalance) = (exponents[i] + relaxation * excess, Math.Max(imbalance, Math.Abs(excess)));
                }
            }
        }

        return [.. exponents.Select(exponent => (int)Math.Round(exponent))];
    }

    public static double[,] Scaled(double[,] matrix, int[] exponents) =>
        SmallMatrix.Build(exponents.Length, exponents.Length, (i, j) => Math.ScaleB(matrix[i, j], exponents[j] - exponents[i]));

    /// <summary>The largest sum of absolute values in a row.</summary>
    public static double Norm(int size, Func<int, int, double> entry) =>
        Enumerable.Range(0, size).Max(i => Enumerable.Range(0, size).Sum(j => Math.Abs(entry(i, j))));

    public static void RequireFinite(double[,] matrix)
    {
        if (!matrix.Cast<double>().All(double.IsFinite))
        {
            throw new ComputationException("The linearized system is beyond the range of double precision. Rescale the parameters.");
        }
    }
}
