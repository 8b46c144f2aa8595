using System.Numerics;
using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Seasonal;

/// <summary>A finite Fourier series: a constant, a cosine, or more.</summary>
internal sealed class HarmonicForcing : Forcing
{
    public HarmonicForcing(double mean, Complex[] coefficients)
    {
        if (coefficients.Length > MostTerms)
        {
            throw InputException.ForField(
                nameof(coefficients), $"has {coefficients.Length} items, but the limit is {MostTerms}. Leave out the smallest.");
        }

        Array.ForEach(coefficients, c => Require.Finite(c.Magnitude, nameof(coefficients)));
        Series = new([Require.Finite(mean, nameof(mean)), .. coefficients.Take(Array.FindLastIndex(coefficients, c => c != 0) + 1)]);
    }

    /// <summary>A cosine's amplitude and phase as they were given, which its coefficient holds only to rounding.</summary>
    public (double Amplitude, double Phase)? Wave { get; init; }

    public FourierSeries Series { get; }

    internal override bool IsConstant => Series.Order == 0;

    internal override (double Least, double Greatest) Range => Series.Range();

    public override double At(double periods) => Series.At(periods);

    public override Complex Coefficient(int n) => Series[n];

    internal override double Response(double periods, double decay) =>
        FourierSeries.Of(Series.Order, n => Series[n] / new Complex(decay, Math.Tau * n)).At(periods);
}
