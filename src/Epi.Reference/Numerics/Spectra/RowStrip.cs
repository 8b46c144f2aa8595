using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Epi.Reference.Numerics;

/// <summary>
/// Applies a chain of reflections to the columns of a few rows. Each lane of a vector follows one row, and does exactly the arithmetic
/// of <see cref="SmallReflection.MixColumns"/>.
/// </summary>
internal static class RowStrip
{
    /// <summary>The number of rows.</summary>
    public const int Height = 8;

    /// <summary>Reflection k acts on the columns from k to k + 2. The last one acts on the last two columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void MixColumns(ReadOnlySpan<double[]> rows, ReadOnlySpan<SmallReflection> reflections, int first)
    {
        // Each reflection waits for the one before it. Two groups of rows give the processor two such chains to overlap.
        var upper = new FourRows(rows[..FourRows.Count], first);
        var lower = new FourRows(rows[FourRows.Count..Height], first);
        var last = reflections.Length - 1;
        for (var k = first; k < last; k++)
        {
            upper.Mix(reflections[k], k);
            lower.Mix(reflections[k], k);
        }

        upper.Finish(last);
        lower.Finish(last);
        reflections[last].MixColumns(rows, last, lastColumn: last + 1);
    }

    /// <summary>Four rows, and their two columns that the last reflection has changed and the next one will change again.</summary>
    private struct FourRows
    {
        public const int Count = 4;

        private readonly double[] _row0;
        private readonly double[] _row1;
        private readonly double[] _row2;
        private readonly double[] _row3;
        private Vector256<double> _left;
        private Vector256<double> _middle;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public FourRows(ReadOnlySpan<double[]> rows, int column)
        {
            _row0 = rows[0];
            _row1 = rows[1];
            _row2 = rows[2];
            _row3 = rows[3];
            _left = Read(column);
            _middle = Read(column + 1);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Mix(in SmallReflection reflection, int column)
        {
            var right = Read(column + 2);
            var change = reflection.Weight * (_left + reflection.Second * _middle + reflection.Third * right);
            Write(column, _left - change);
            _left = _middle - reflection.Second * change;
            _middle = right - reflection.Third * change;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly void Finish(int column)
        {
            Write(column, _left);
            Write(column + 1, _middle);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly Vector256<double> Read(int column) => Vector256.Create(_row0[column], _row1[column], _row2[column], _row3[column]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private readonly void Write(int column, Vector256<double> values)
        {
            _row0[column] = values[0];
            _row1[column] = values[1];
            _row2[column] = values[2];
            _row3[column] = values[3];
        }
    }
}
