using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Numerics;

/// <summary>Sign patterns of matrices, and the spectral radius.</summary>
internal static class PositiveMatrices
{
    // Relative to the diagonal entry that it came from, a pivot this small is rounding.
    private const double VanishingPivot = 1e-13;

    /// <summary>
    /// The first entry below zero, if any; with <paramref name="offDiagonal"/>, the first that keeps the matrix from being Metzler.
    /// </summary>
    public static (int Row, int Column, double Value)? FirstNegative(Matrix<double> matrix, bool offDiagonal = false) =>
        matrix.EnumerateIndexed().Where(entry => !(entry.Item3 >= 0) && !(offDiagonal && entry.Item1 == entry.Item2))
            .Select(entry => ((int, int, double)?)entry).FirstOrDefault();

    public static bool IsNonNegative(Matrix<double> matrix) => FirstNegative(matrix) is null;

    public static bool IsMetzler(Matrix<double> matrix) => FirstNegative(matrix, offDiagonal: true) is null;

    /// <summary>
    /// No positive entry off the diagonal, and every leading minor positive: the same as a non-negative inverse, for that sign pattern.
    /// </summary>
    public static bool IsNonsingularM(Matrix<double> matrix)
    {
        var rows = matrix.ToRowArrays();
        for (var k = 0; k < rows.Length; k++)
        {
            if (!(rows[k][k] > VanishingPivot * Math.Abs(matrix[k, k])))
            {
                return false;
            }

            foreach (var row in rows.Skip(k + 1).Where(row => row[k] != 0))
            {
                for (var j = k + 1; j < row.Length; j++)
                {
                    row[j] -= row[k] / rows[k][k] * rows[k][j];
                }
            }
        }

        return IsMetzler(-matrix);
    }

    /// <summary>From all eigenvalues: the largest entry is not it, and power iteration does not settle on [[0, 4], [1, 0]].</summary>
    public static double SpectralRadius(Matrix<double> matrix) => Eigenvalues.Of(matrix.ToArray()).Max(root => root.Value.Magnitude);
}
