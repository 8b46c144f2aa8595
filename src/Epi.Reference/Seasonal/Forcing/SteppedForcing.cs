using System.Numerics;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;

namespace Epi.Reference.Seasonal;

/// <summary>A forcing with two levels: a square wave, or a train of pulses of one width.</summary>
internal sealed class SteppedForcing : Forcing
{
    // Pulses that touch may overlap by this much through rounding.
    private const double Touching = 1e-12;

    private readonly double _low, _high, _width;
    private readonly double[] _starts;

    public SteppedForcing(double low, double high, double[] at, double width)
    {
        (_low, _high, _width) =
            (Require.Finite(low, nameof(low)), Require.Finite(high, nameof(high)), Require.Positive(width, nameof(width)));
        _starts = Require.Moments(at, nameof(at), MostTerms);
        var room = _starts.Zip([.. _starts.Skip(1), _starts[0] + 1], (start, next) => next - start).Min();
        if (width > room + Touching)
        {
            throw Require.Broken(
                nameof(width),
                width,
                $"the next pulse starts {room.Show()} of a period later. Give at most that; widths are shares of the period");
        }
    }

    public (double Low, double High, double Width, IReadOnlyList<double> Starts) Outline => (_low, _high, _width, _starts);

    internal override bool IsConstant => Range.Least == Range.Greatest;

    internal override (double Least, double Greatest) Range =>
        _width * _starts.Length >= 1 ? (_high, _high) : (Math.Min(_low, _high), Math.Max(_low, _high));

    internal override IReadOnlyList<double> Switches =>
        [.. _starts.Concat(_starts.Select(start => (start + _width) % 1)).Distinct().Order()];

    public override double At(double periods)
    {
        foreach (var start in _starts)
        {
            if (Since(start, periods) < _width)
            {
                return _high;
            }
        }

        return _low;
    }

    public override Complex Coefficient(int n)
    {
        var envelope = (_high - _low) * (n == 0 ? _width : double.SinPi(n * _width) / (Math.PI * n));
        return _starts.Aggregate((Complex)(n == 0 ? _low : 0), (sum, start) =>
            sum + Complex.FromPolarCoordinates(envelope, -Math.Tau * n * (start + _width / 2)));
    }

    internal override double Response(double periods, double decay)
    {
        // What is left of a pulse's input, over all earlier periods, and of the part of the present one that has passed.
        double Absorbed(double time) => Scalar.OneMinusExp(decay * time);
        double Left(double since) => since >= _width
            ? Absorbed(_width) * Math.Exp(-decay * (since - _width)) / Absorbed(1)
            : Absorbed(since) + Absorbed(_width) * Math.Exp(-decay * (since + 1 - _width)) / Absorbed(1);
        return (_low + (_high - _low) * _starts.Sum(start => Left(Since(start, periods)))) / decay;
    }

    private static double Since(double start, double periods) => periods - start - Math.Floor(periods - start);
}
