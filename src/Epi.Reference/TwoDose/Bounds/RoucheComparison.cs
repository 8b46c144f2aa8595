using System.Numerics;
using Epi.Reference.Arithmetic;
using Epi.Reference.Numerics;

namespace Epi.Reference.TwoDose;

/// <summary>
/// One of Theorem A1's two ways to split p(z)/z^(d1+d2) for Rouché's theorem: into z − a + K·shift, and K·(q(z) − shift), where
/// q(z) = ρ2·z^(−d2) + ρ1·z^(−d1−d2). Part (i) shifts by ρ1 + ρ2 (equation A6), and part (ii) by 0 (equation A10).
/// </summary>
internal sealed class RoucheComparison(double a, Doses<double> doses, double shift)
{
    private const int MostJumps = 200;

    public static RoucheComparison PartI(double a, Doses<double> doses) => new(a, doses, doses.Efficacy);

    public static RoucheComparison PartII(double a, Doses<double> doses) => new(a, doses, 0);

    /// <summary>The polynomial that p is compared with: z^(d1+d2)·(z − a + K·shift).</summary>
    public Polynomial<double> Leading(double gain) => Polynomial<double>.Term(1, doses.Lag) * new Polynomial<double>(gain * shift - a, 1);

    /// <summary>Equations A7, A8 and A11: whether the perturbation is the smaller part all round the unit circle.</summary>
    public bool IsSmallerOnCircle(double gain) => WorstAngle(gain).Excess < -Resolution(gain);

    /// <summary>Whether that is so and the leading part is stable, which makes p stable.</summary>
    public bool Admits(double gain) => Math.Abs(a - gain * shift) < 1 && IsSmallerOnCircle(gain);

    /// <summary>
    /// The supremum of the admitted positive gains, or null where there is none. For a above 1 they need not form an interval.
    /// </summary>
    public double? LargestGain()
    {
        if (doses.Efficacy == 0 || a <= -1 || (shift == 0 && a >= 1))
        {
            return null;
        }

        // Each angle rules out one interval of gains. Jumping below the worst angle's interval converges quadratically from above.
        var (gain, lowest) = ((1 + a) / doses.Efficacy, Math.Max(0, (a - 1) / doses.Efficacy));
        for (var jump = 0; jump < MostJumps; jump++)
        {
            var (angle, excess) = WorstAngle(gain);
            var next = excess > Resolution(gain) ? LeastGainRuledOutAt(angle) : gain;
            if (!(next > lowest * (1 + 1e-9)))
            {
                return null;
            }

            if (next >= gain)
            {
                // Where a > 1 and nothing is admitted, the jumps close in on the lowest gain instead.
                return a <= 1 || Admits(gain - 1e-3 * (gain - lowest)) ? gain : null;
            }

            gain = next;
        }

        throw new ComputationException($"Theorem A1's bound did not converge for a = {a.Show()}. Try a slightly different a.");
    }

    /// <summary>
    /// |q − shift|² at z = e^(iθ): with part (i)'s shift, the numerator of equation A9. Half angles keep small values accurate.
    /// </summary>
    public double Numerator(double angle)
    {
        var (recent, old) = (Math.SinCos(angle * doses.D2 / 2), Math.SinCos(angle * doses.Lag / 2));
        return Numerator(doses.Rho1, doses.Rho2, shift, recent, old);
    }

    /// <summary>The same, from the sines and cosines of θ·d2/2 and θ·(d1 + d2)/2.</summary>
    public static T Numerator<T>(T rho1, T rho2, T shift, (T Sin, T Cos) recent, (T Sin, T Cos) old)
        where T : INumberBase<T>
    {
        var two = T.One + T.One;
        var real = rho1 + rho2 - shift - two * (rho2 * recent.Sin * recent.Sin + rho1 * old.Sin * old.Sin);
        var imaginary = two * (rho2 * recent.Sin * recent.Cos + rho1 * old.Sin * old.Cos);
        return real * real + imaginary * imaginary;
    }

    /// <summary>|z − a + K·shift|².</summary>
    private double Denominator(double angle, double gain) =>
        Scalar.Power(1 - a + gain * shift, 2) + 4 * (a - gain * shift) * Scalar.Power(Math.Sin(angle / 2), 2);

    private (double Angle, double Excess) WorstAngle(double gain)
    {
        double Moment(int power) =>
            doses.Rho2 * Scalar.Power<double>(doses.D2, power) + doses.Rho1 * Scalar.Power<double>(doses.Lag, power);

        // The numerator is a sum of cosines, of the two lags and of d1; each adds its amplitude times its frequency squared.
        var curvature = 2 * gain * gain * (shift * Moment(2) + doses.Rho1 * doses.Rho2 * doses.D1 * doses.D1)
            + 2 * Math.Abs(a - gain * shift);
        return CurvatureSearch.Maximum(
            angle => gain * gain * Numerator(angle) - Denominator(angle, gain), 0, Math.PI, curvature,
            best => Math.Max(1e-3 * Math.Abs(best), Resolution(gain)));
    }

    /// <summary>An excess this small is rounding: the compared squares are of the order of (K·(ρ1 + ρ2))².</summary>
    private double Resolution(double gain) => 1e-14 * Scalar.Power(gain * doses.Efficacy, 2) + 1e-300;

    /// <summary>
    /// In t = 1/K, the comparison fails between the roots of |t·(z − a) + shift|² = numerator. This is 1 over the larger root.
    /// </summary>
    private double LeastGainRuledOutAt(double angle)
    {
        var (size, (sin, cos)) = (Denominator(angle, 0), Math.SinCos(angle));
        return size / (shift * (a - cos) + Math.Sqrt(Math.Max(0, size * Numerator(angle) - Scalar.Power(shift * sin, 2))));
    }
}
