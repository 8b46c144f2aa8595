using System.Numerics;
using MathNet.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>Newton's method on a characteristic function, with each root's multiplicity and error.</summary>
internal static class RootPolish
{
    private const int MostSteps = 80;

    // Steps that stay above this share of the system's rates have found nothing, not even a multiple root.
    private const double Widest = 1e-3;

    // In units of 1/delay. A longer leap to the left could make the delays' terms overflow.
    private const double LongestLeap = 8;

    /// <summary>The root near a guess, mirrored into the upper half plane; null if the iteration does not settle.</summary>
    public static (Root Root, int Multiplicity)? From(CharacteristicFunction function, Complex guess, double rate, double delay)
    {
        double Rounding(Complex at) => 16 * Precision.PositiveDoublePrecision * (rate + at.Magnitude);
        var (s, best, least, last, lastStep) = (guess, guess, double.PositiveInfinity, guess, Complex.Zero);
        for (var k = 0; k < MostSteps && least > Rounding(best) / 16 && Complex.IsFinite(s); k++)
        {
            var (log, slope) = function.At(s);
            var step = double.IsNegativeInfinity(log.Real) ? 0 : 1 / slope;
            if (step.Magnitude < least)
            {
                (best, least) = (s, step.Magnitude);
            }
            else if (least < Rounding(best))
            {
                break;
            }

            // Near a root of multiplicity m the step is 1/m of the distance, which two steps reveal.
            var ratio = (s - last) / (step - lastStep);
            (last, lastStep) = (s, step);
            step *= Whole(ratio, 0.01) ?? 1;
            s -= step / Math.Max(1, step.Real * delay / LongestLeap);
        }

        for (var radius = Math.Max(Rounding(best), 8 * least); radius < Widest * (rate + best.Magnitude); radius *= 4)
        {
            if (Enclosed(function, best, radius) is { } count)
            {
                return (new(new(best.Real, Math.Abs(best.Imaginary) <= radius ? 0 : Math.Abs(best.Imaginary)), radius), count);
            }
        }

        return null;
    }

    /// <summary>On a ring round m roots that is wide enough to rise above rounding, (s − centre)·f′/f is close to m everywhere.</summary>
    private static int? Enclosed(CharacteristicFunction function, Complex centre, double radius)
    {
        var counts = Enumerable.Range(0, 5).Select(k => Complex.FromPolarCoordinates(radius, 0.4 * Math.PI * k))
            .Select(offset => Whole(offset * function.At(centre + offset).Slope, 0.2));
        return counts.Distinct().Take(2).ToArray() is [var count] ? count : null;
    }

    private static int? Whole(Complex z, double within) =>
        z.Real > 0.5 && (z - Math.Round(z.Real)).Magnitude < within ? (int)Math.Round(z.Real) : null;
}
