namespace Epi.Reference.Numerics;

/// <summary>Makes a matrix zero below its first subdiagonal, by Householder reflections that keep its eigenvalues.</summary>
/// <remarks>G. H. Golub and C. F. Van Loan, Matrix Computations, 4th edition, 2013, algorithm 7.4.2.</remarks>
internal static class HessenbergForm
{
    /// <summary>Overwrites the rows of a square matrix.</summary>
    public static void Reduce(double[][] rows)
    {
        for (var column = 0; column < rows.Length - 2; column++)
        {
            ClearBelowSubdiagonal(rows, column);
        }
    }

    private static void ClearBelowSubdiagonal(double[][] rows, int column)
    {
        var first = column + 1;
        var normal = Array.ConvertAll(rows[first..], row => row[column]);
        if (ArrayMath.LargestSize(normal.AsSpan(1)) == 0)
        {
            return;
        }

        // The entries are divided by the largest, so that their squares cannot underflow.
        var scale = ArrayMath.LargestSize(normal);
        normal = Array.ConvertAll(normal, entry => entry / scale);

        // The reflection is I − weight·normal·normalᵀ. The sign of the length avoids cancellation.
        var length = Math.CopySign(ArrayMath.Length(normal), normal[0]);
        normal[0] += length;
        var weight = 1 / (length * normal[0]);
        Reflect(rows, first, normal, weight);

        rows[first][column] = -length * scale;
        for (var i = first + 1; i < rows.Length; i++)
        {
            rows[i][column] = 0;
        }
    }

    /// <summary>Applies the reflection from both sides, to the columns from <paramref name="first"/> on.</summary>
    private static void Reflect(double[][] rows, int first, double[] normal, double weight)
    {
        // This becomes −weight·normalᵀ·A.
        var combination = new double[rows.Length];
        ArrayMath.SubtractEach(combination, Array.ConvertAll(normal, entry => weight * entry), rows.AsSpan(first), first);

        // Each row gets both reflections at once, while it is in the processor's cache.
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i].AsSpan(first);
            var alongNormal = i >= first
                ? ArrayMath.SubtractThenDot(row, -normal[i - first], combination.AsSpan(first), normal)
                : ArrayMath.DotInFourSums(row, normal);
            ArrayMath.Subtract(row, weight * alongNormal, normal);
        }
    }
}
