using System.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>f(s) = det(sI − Instant − Σ Matrix·e^(−s·Delay)), as its logarithm, which cannot overflow. It has a budget of work.</summary>
internal sealed class CharacteristicFunction(LinearDelaySystem system)
{
    // In multiplications, with a flat charge for each call: some tens of seconds for the largest systems, a few for small ones.
    private const long MostWork = 4_000_000_000, CallWork = 2_000;

    private readonly Complex[][] _values = Square(system.Size), _slopes = Square(system.Size);

    private readonly (int Row, int Column, double Rate, double Delay)[] _terms =
    [
        .. from lag in system.Lags.Prepend((Delay: 0, Matrix: system.Instant))
           from i in Enumerable.Range(0, system.Size)
           from j in Enumerable.Range(0, system.Size)
           where lag.Matrix[i, j] != 0
           select (i, j, lag.Matrix[i, j], lag.Delay),
    ];

    private long _work;

    /// <summary>log f, up to a multiple of 2πi, and f′/f. The elimination carries each entry's derivative along, and skips zeros.</summary>
    public (Complex Log, Complex Slope) At(Complex s)
    {
        Fill(s);
        var (log, slope, size) = (Complex.Zero, Complex.Zero, system.Size);
        for (var k = 0; k < size; k++)
        {
            var pivot = k;
            for (var i = k + 1; i < size; i++)
            {
                pivot = Weight(_values[i][k]) > Weight(_values[pivot][k]) ? i : pivot;
            }

            (_values[k], _values[pivot], _slopes[k], _slopes[pivot]) = (_values[pivot], _values[k], _slopes[pivot], _slopes[k]);
            if (_values[k][k] == Complex.Zero)
            {
                return (double.NegativeInfinity, double.PositiveInfinity);
            }

            log += Complex.Log(pivot == k ? _values[k][k] : -_values[k][k]);
            slope += _slopes[k][k] / _values[k][k];
            EliminateBelow(k);
        }

        return (log, slope);
    }

    private static Complex[][] Square(int size) => [.. Enumerable.Range(0, size).Select(_ => new Complex[size])];

    private static double Weight(Complex z) => Math.Abs(z.Real) + Math.Abs(z.Imaginary);

    private void Fill(Complex s)
    {
        _work += CallWork + system.Size * system.Size;
        if (_work > MostWork)
        {
            throw DelayRoots.Undecided(system);
        }

        for (var i = 0; i < system.Size; i++)
        {
            Array.Clear(_values[i]);
            Array.Clear(_slopes[i]);
            (_values[i][i], _slopes[i][i]) = (s, 1);
        }

        foreach (var (i, j, rate, delay) in _terms)
        {
            var term = delay == 0 ? rate : rate * Complex.Exp(-s * delay);
            _values[i][j] -= term;
            _slopes[i][j] += delay * term;
        }
    }

    private void EliminateBelow(int k)
    {
        var (top, topSlopes) = (_values[k], _slopes[k]);
        for (var i = k + 1; i < top.Length; i++)
        {
            var (row, rowSlopes) = (_values[i], _slopes[i]);
            if (row[k] == Complex.Zero && rowSlopes[k] == Complex.Zero)
            {
                continue;
            }

            var factor = row[k] / top[k];
            var factorSlope = (rowSlopes[k] - factor * topSlopes[k]) / top[k];
            for (var j = k + 1; j < top.Length; j++)
            {
                row[j] -= factor * top[j];
                rowSlopes[j] -= factorSlope * top[j] + factor * topSlopes[j];
            }

            _work += top.Length - k;
        }
    }
}
