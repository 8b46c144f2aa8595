using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Epi.Reference.Numerics;

/// <summary>Arithmetic on plain arrays. It adds in a fixed order, so that results are the same on every machine.</summary>
internal static class ArrayMath
{
    public static double Dot(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var sum = 0.0;
        for (var k = 0; k < x.Length; k++)
        {
            sum += x[k] * y[k];
        }

        return sum;
    }

    /// <summary>A faster <see cref="Dot"/> for long arrays. It keeps four partial sums, whatever the processor's vectors hold.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double DotInFourSums(ReadOnlySpan<double> x, ReadOnlySpan<double> y)
    {
        var xs = MemoryMarshal.Cast<double, Vector256<double>>(x);
        var ys = MemoryMarshal.Cast<double, Vector256<double>>(y);
        var sums = Vector256<double>.Zero;
        for (var k = 0; k < xs.Length; k++)
        {
            sums += xs[k] * ys[k];
        }

        var done = xs.Length * Vector256<double>.Count;
        return sums[0] + sums[1] + sums[2] + sums[3] + Dot(x[done..], y[done..]);
    }

    /// <summary>Takes a multiple of the other row from this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(Span<double> row, double factor, ReadOnlySpan<double> other)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        var otherVectors = MemoryMarshal.Cast<double, Vector<double>>(other)[..vectors.Length];
        var factors = new Vector<double>(factor);
        for (var j = 0; j < vectors.Length; j++)
        {
            vectors[j] -= factors * otherVectors[j];
        }

        for (var j = vectors.Length * Vector<double>.Count; j < row.Length; j++)
        {
            row[j] -= factor * other[j];
        }
    }

    /// <summary>
    /// <see cref="Subtract"/>, and then the row's <see cref="DotInFourSums"/> with y. In one pass the first costs almost nothing,
    /// because the sums have to wait for each other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double SubtractThenDot(Span<double> row, double factor, ReadOnlySpan<double> other, ReadOnlySpan<double> y)
    {
        var vectors = MemoryMarshal.Cast<double, Vector256<double>>(row);
        var otherVectors = MemoryMarshal.Cast<double, Vector256<double>>(other)[..vectors.Length];
        var ys = MemoryMarshal.Cast<double, Vector256<double>>(y)[..vectors.Length];
        var sums = Vector256<double>.Zero;
        for (var k = 0; k < vectors.Length; k++)
        {
            var changed = vectors[k] - factor * otherVectors[k];
            vectors[k] = changed;
            sums += changed * ys[k];
        }

        // The sums are added up before the call, or the loop would keep them in memory.
        var sum = sums[0] + sums[1] + sums[2] + sums[3];
        var done = vectors.Length * Vector256<double>.Count;
        Subtract(row[done..], factor, other[done..]);
        return sum + Dot(row[done..], y[done..]);
    }

    /// <summary>The same as <see cref="Subtract"/> for each factor and its row in turn, from one column on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SubtractEach(double[] row, ReadOnlySpan<double> factors, ReadOnlySpan<double[]> others, int firstColumn)
    {
        var inFours = factors.Length - factors.Length % 4;
        for (var k = 0; k < inFours; k += 4)
        {
            SubtractFour(row, factors[k..], others[k..], firstColumn);
        }

        for (var k = inFours; k < factors.Length; k++)
        {
            Subtract(row.AsSpan(firstColumn), factors[k], others[k].AsSpan(firstColumn));
        }
    }

    public static void Divide(Span<double> row, double divisor)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(row);
        for (var j = 0; j < vectors.Length; j++)
        {
            vectors[j] /= divisor;
        }

        for (var j = vectors.Length * Vector<double>.Count; j < row.Length; j++)
        {
            row[j] /= divisor;
        }
    }

    /// <summary>The Euclidean length.</summary>
    public static double Length(ReadOnlySpan<double> x) => Math.Sqrt(Dot(x, x));

    /// <summary>The largest absolute value, or NaN if any value is NaN.</summary>
    public static double LargestSize(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            // Most values are no larger, and this test is quicker than Math.Max. A NaN fails it.
            if (!(Math.Abs(value) <= largest))
            {
                largest = Math.Max(largest, Math.Abs(value));
            }
        }

        return largest;
    }

    /// <summary>One pass for four rows saves three quarters of the writing, which limits the speed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SubtractFour(double[] row, ReadOnlySpan<double> factors, ReadOnlySpan<double[]> others, int firstColumn)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan(firstColumn));
        var a = VectorsOf(others[0], firstColumn, vectors.Length);
        var b = VectorsOf(others[1], firstColumn, vectors.Length);
        var c = VectorsOf(others[2], firstColumn, vectors.Length);
        var d = VectorsOf(others[3], firstColumn, vectors.Length);
        var ofA = factors[0];
        var ofB = factors[1];
        var ofC = factors[2];
        var ofD = factors[3];
        for (var j = 0; j < vectors.Length; j++)
        {
            vectors[j] = vectors[j] - ofA * a[j] - ofB * b[j] - ofC * c[j] - ofD * d[j];
        }

        for (var j = firstColumn + vectors.Length * Vector<double>.Count; j < row.Length; j++)
        {
            row[j] = row[j] - ofA * others[0][j] - ofB * others[1][j] - ofC * others[2][j] - ofD * others[3][j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<Vector<double>> VectorsOf(double[] row, int firstColumn, int count) =>
        MemoryMarshal.Cast<double, Vector<double>>(row.AsSpan(firstColumn))[..count];
}
