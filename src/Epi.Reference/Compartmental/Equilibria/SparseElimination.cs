using System.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>
/// Gaussian elimination that skips zeros. A search solves hundreds of systems that are mostly zeros, where Math.NET's LU does all the work.
/// </summary>
internal static class SparseElimination
{
    /// <summary>
    /// Each row holds an equation's coefficients and then its right side, and is overwritten. A singular system gives
    /// values that are not finite.
    /// </summary>
    public static double[] Solve(double[][] rows)
    {
        var size = rows.Length;
        for (var k = 0; k < size; k++)
        {
            var best = k;
            for (var i = k + 1; i < size; i++)
            {
                best = Math.Abs(rows[i][k]) > Math.Abs(rows[best][k]) ? i : best;
            }

            (rows[k], rows[best]) = (rows[best], rows[k]);
            for (var i = k + 1; i < size; i++)
            {
                if (rows[i][k] != 0)
                {
                    Subtract(rows[i].AsSpan(k), rows[i][k] / rows[k][k], rows[k].AsSpan(k));
                }
            }
        }

        var x = new double[size];
        for (var i = size - 1; i >= 0; i--)
        {
            var rest = rows[i][size];
            for (var j = i + 1; j < size; j++)
            {
                rest -= rows[i][j] * x[j];
            }

            x[i] = rest / rows[i][i];
        }

        return x;
    }

    /// <summary>Takes a multiple of the other row from this one.</summary>
    public static void Subtract(Span<double> row, double factor, ReadOnlySpan<double> other)
    {
        var j = 0;
        for (; j + Vector<double>.Count <= row.Length; j += Vector<double>.Count)
        {
            (new Vector<double>(row[j..]) - factor * new Vector<double>(other[j..])).CopyTo(row[j..]);
        }

        for (; j < row.Length; j++)
        {
            row[j] -= factor * other[j];
        }
    }
}
