using MathNet.Numerics.LinearAlgebra;
using static Epi.Reference.Numerics.FloquetNodes;

namespace Epi.Reference.Numerics;

/// <summary>The collocation equations of one piece of the mesh, solved once for every input.</summary>
internal sealed class FloquetPiece
{
    // The last point is the piece's end, where a coefficient may switch. It is read this much earlier.
    private const double Inside = 1e-13;

    private readonly FloquetSystem _system;
    private readonly int _index;

    // For each point after the first: the piece that its delayed time falls in, negative in earlier periods, and the weights there.
    private readonly (int Piece, double[] Weights)[] _sources;

    // Rows: x at each point after the first. Columns: x at the start, then y at each delayed time.
    private readonly double[][] _response;

    /// <summary>The piece from mesh[index] on, for the system with A − shift·I in place of A.</summary>
    public FloquetPiece(FloquetSystem system, double[] mesh, int index, double shift = 0)
    {
        (_system, _index) = (system, index);
        var (n, lags, start, length) = (system.Dimension, system.Lagged.Count, mesh[index], mesh[index + 1] - mesh[index]);
        _sources = lags == 0 ? [] : [.. Points.Skip(1).Select(point => Locate(mesh, start + point * length - system.Delay, 1e-3 * length))];
        var (unknown, given) = (new double[Degree * n, Degree * n], new double[Degree * n, n + Degree * lags]);
        for (var j = 1; j <= Degree; j++)
        {
            var coefficients = system.Coefficients(start + Points[j] * length - (j == Degree ? Math.Min(Inside, length / 2) : 0));
            for (var i = 0; i < n; i++)
            {
                var row = (j - 1) * n + i;
                Add(row, j, i, length * shift);
                for (var k = 0; k <= Degree; k++)
                {
                    Add(row, k, i, Slopes[j, k]);
                }

                for (var c = 0; c < n; c++)
                {
                    Add(row, j, c, -length * coefficients[i, c]);
                }

                for (var lag = 0; lag < lags; lag++)
                {
                    AddDelayed(row, j - 1, lag, length * coefficients[i, n + lag]);
                }
            }
        }

        _response = Matrix<double>.Build.DenseOfArray(unknown).LU().Solve(Matrix<double>.Build.DenseOfArray(given)).ToRowArrays();

        void Add(int row, int point, int component, double weight)
        {
            if (point == 0)
            {
                given[row, component] -= weight;
            }
            else
            {
                unknown[row, (point - 1) * n + component] += weight;
            }
        }

        // A delay shorter than the piece reads the unknowns themselves.
        void AddDelayed(int row, int source, int lag, double weight)
        {
            var isOwn = _sources[source].Piece == index;
            given[row, n + source * lags + lag] = isOwn ? 0 : weight;
            for (var k = 0; isOwn && k <= Degree; k++)
            {
                Add(row, k, system.Lagged[lag], -weight * _sources[source].Weights[k]);
            }
        }
    }

    /// <summary>Gives x at the piece's end, and records y at its points.</summary>
    /// <param name="x">The state at the piece's start.</param>
    /// <param name="record">y by piece, component and point.</param>
    /// <param name="origin">Where the present period begins in the record.</param>
    public double[] Advance(double[] x, double[] record, int origin)
    {
        var (n, lags) = (x.Length, _system.Lagged.Count);
        Span<double> Values(int piece, int lag) => record.AsSpan(origin + (piece * lags + lag) * (Degree + 1), Degree + 1);
        double[] input = [.. x, .. new double[Degree * lags]];
        for (var k = 0; k < Degree * lags; k++)
        {
            input[n + k] = Arnoldi.Dot(_sources[k / lags].Weights, Values(_sources[k / lags].Piece, k % lags));
        }

        for (var lag = 0; lag < lags; lag++)
        {
            var (component, j) = (_system.Lagged[lag], 0);
            foreach (ref var value in Values(_index, lag))
            {
                value = j == 0 ? x[component] : Arnoldi.Dot(_response[(j - 1) * n + component], input);
                j++;
            }
        }

        return Array.ConvertAll(_response[^n..], row => Arnoldi.Dot(row, input));
    }

    /// <summary>A time on the mesh, or a little past it through rounding, belongs to the piece that ends there.</summary>
    private static (int Piece, double[] Weights) Locate(double[] mesh, double time, double mostRounding)
    {
        var earlier = time - Math.Min(1e-11, mostRounding);
        var period = (int)Math.Floor(earlier);
        var found = Array.BinarySearch(mesh, earlier - period);
        var piece = Math.Min(found >= 0 ? found : ~found - 1, mesh.Length - 2);
        return (period * (mesh.Length - 1) + piece, Weights((time - period - mesh[piece]) / (mesh[piece + 1] - mesh[piece])));
    }
}
