using System.Numerics;
using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Seasonal;

/// <summary>A finite Fourier series: a constant, a cosine, or more.</summary>
internal sealed class HarmonicForcing : Forcing
{
    private readonly FourierSeries _series;

    public HarmonicForcing(double mean, Complex[] coefficients)
    {
        if (coefficients.Length > MostTerms)
        {
            throw InputException.ForField(nameof(coefficients), $"has {coefficients.Length} items, but the limit is {MostTerms}. Leave out the smallest.");
        }

        Array.ForEach(coefficients, c => Require.Finite(c.Magnitude, nameof(coefficients)));
        _series = new([Require.Finite(mean, nameof(mean)), .. coefficients.Take(Array.FindLastIndex(coefficients, c => c != 0) + 1)]);
    }

    /// <summary>A cosine's amplitude and phase as they were given, which its coefficient holds only to rounding.</summary>
    public (double Amplitude, double Phase)? Wave { get; init; }

    public int Harmonics => _series.Order;

    internal override bool IsConstant => _series.Order == 0;

    internal override (double Least, double Greatest) Range => _series.Range();

    public override double At(double periods) => _series.At(periods);

    public override Complex Coefficient(int n) => _series[n];

    internal override double Response(double periods, double decay) =>
        FourierSeries.Of(_series.Order, n => _series[n] / new Complex(decay, Math.Tau * n)).At(periods);
}
