using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>
/// The eigenvalues of a real matrix, by Francis's QR iteration with double shifts. Math.NET's always computes the eigenvectors too,
/// which makes it many times slower on a large matrix.
/// </summary>
/// <remarks>G. H. Golub and C. F. Van Loan, Matrix Computations, 4th edition, 2013, algorithms 7.5.1 and 7.5.2.</remarks>
internal static class QrIteration
{
    // An eigenvalue takes about two steps. This many for each row of the matrix mean that the iteration has failed.
    private const int MostStepsPerRow = 30;

    // The usual shifts can stall, as on a cyclic permutation. So one step in this many takes other shifts.
    private const int StepsPerExceptionalShift = 10;

    // The exceptional shifts lie in this direction from the last diagonal entry. Any direction off both axes would do.
    private static readonly Complex ExceptionalDirection = new(0.75, 0.66);

    /// <summary>The eigenvalues in no order, or null if the iteration does not converge.</summary>
    /// <param name="rows">The rows of a square matrix whose norm is near 1. They are overwritten.</param>
    public static Complex[]? Eigenvalues(double[][] rows)
    {
        HessenbergForm.Reduce(rows);
        var values = new Complex[rows.Length];
        var last = rows.Length - 1;
        var steps = 0;
        var stepsLeft = MostStepsPerRow * Math.Max(rows.Length, StepsPerExceptionalShift);
        while (last >= 0 && stepsLeft > 0)
        {
            var first = SplitOffBlock(rows, last, isStalled: steps > StepsPerExceptionalShift);
            if (last - first < 2)
            {
                Complex[] found = first == last ? [rows[last][last]] : OfLastTwoRows(rows, last);
                found.CopyTo(values, first);
                last = first - 1;
                steps = 0;
                continue;
            }

            steps++;
            stepsLeft--;
            var shift = steps % StepsPerExceptionalShift == 0 ? ExceptionalShift(rows, last) : UsualShift(rows, last);
            Step(rows, first, last, shift);
        }

        return last < 0 ? values : null;
    }

    /// <summary>The first row of the block that ends at this one and has no negligible entry on its subdiagonal.</summary>
    private static int SplitOffBlock(double[][] rows, int last, bool isStalled)
    {
        for (var k = last; k > 0; k--)
        {
            // Judging an entry by its neighbours keeps the digits of small eigenvalues. If that stalls, the norm of about 1 serves too.
            var neighbours = Math.Abs(rows[k - 1][k - 1]) + Math.Abs(rows[k][k]);
            var scale = isStalled ? Math.Max(neighbours, 1) : neighbours;
            if (Math.Abs(rows[k][k - 1]) <= Precision.DoublePrecision * scale)
            {
                rows[k][k - 1] = 0;
                return k;
            }
        }

        return 0;
    }

    /// <summary>The eigenvalues of the 2×2 block that ends at this row. Of two real ones, the second is nearer to its last entry.</summary>
    private static Complex[] OfLastTwoRows(double[][] rows, int last)
    {
        var corner = rows[last][last];
        var halfGap = (rows[last - 1][last - 1] - corner) / 2;
        var coupling = rows[last][last - 1] * rows[last - 1][last];
        var discriminant = halfGap * halfGap + coupling;
        var root = Math.Sqrt(Math.Abs(discriminant));
        if (discriminant < 0)
        {
            return [new(corner + halfGap, root), new(corner + halfGap, -root)];
        }

        // The smaller offset comes from the product of the two, which avoids cancellation.
        var largerOffset = halfGap + Math.CopySign(root, halfGap);
        var smallerOffset = largerOffset == 0 ? 0 : -coupling / largerOffset;
        return [corner + largerOffset, corner + smallerOffset];
    }

    /// <summary>Of two real eigenvalues the nearer is used twice, which stalls less often than using both.</summary>
    private static Complex UsualShift(double[][] rows, int last) => OfLastTwoRows(rows, last)[1];

    private static Complex ExceptionalShift(double[][] rows, int last)
    {
        var size = Math.Abs(rows[last][last - 1]) + Math.Abs(rows[last - 1][last - 2]);
        return rows[last][last] + size * ExceptionalDirection;
    }

    /// <summary>One step with a shift and its conjugate. It makes a bulge at the top of the block, and chases it to the bottom.</summary>
    /// <remarks>Entries outside the block do not affect the eigenvalues, and are left as they are.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Step(double[][] rows, int first, int last, Complex shift)
    {
        var reflections = new SmallReflection[last];
        for (var k = first; k < last; k++)
        {
            // The last reflection has only two rows, so zeros stand in for its third.
            var columns = k..(last + 1);
            var thirdRow = k + 2 <= last ? rows[k + 2] : new double[last + 1];
            reflections[k] = k == first ? FirstReflection(rows, first, shift) : ClearBulge(rows[k], rows[k + 1], thirdRow, column: k - 1);
            reflections[k].MixRows(rows[k].AsSpan(columns), rows[k + 1].AsSpan(columns), thirdRow.AsSpan(columns));
            reflections[k].MixColumns(rows.AsSpan(k..(Math.Min(k + 3, last) + 1)), k, last);
        }

        // The chase does not read the rows above the bulge. So their columns are mixed afterwards, a few rows at a time.
        for (var top = first; top < last; top += RowStrip.Height)
        {
            // From this reflection on, each one acts on every row of the strip.
            var firstForAll = Math.Min(top + RowStrip.Height, last);
            for (var k = top + 1; k < firstForAll; k++)
            {
                reflections[k].MixColumns(rows.AsSpan(top..k), k, last);
            }

            if (firstForAll < last)
            {
                RowStrip.MixColumns(rows.AsSpan(top..firstForAll), reflections, firstForAll);
            }
        }
    }

    /// <summary>Reflects three entries of a column onto the first of them, and returns the reflection.</summary>
    private static SmallReflection ClearBulge(double[] top, double[] middle, double[] bottom, int column)
    {
        var reflection = SmallReflection.Of(top[column], middle[column], bottom[column]);
        top[column] = reflection.Image;
        middle[column] = 0;
        bottom[column] = 0;
        return reflection;
    }

    /// <summary>The reflection for the first column of (H − shift)·(H − conjugate shift), which has three entries.</summary>
    private static SmallReflection FirstReflection(double[][] rows, int first, Complex shift)
    {
        var top = rows[first][first] - shift.Real;
        var next = rows[first + 1][first + 1] - shift.Real;
        var below = rows[first + 1][first];
        var x = top * top + shift.Imaginary * shift.Imaginary + below * rows[first][first + 1];
        return SmallReflection.Of(x, below * (top + next), below * rows[first + 2][first + 1]);
    }
}
