using System.Numerics;
using Epi.Reference.Numerics;

namespace Epi.Reference.TwoDose;

/// <summary>
/// The gains at which roots of the delayed recursion cross the unit circle, and from them its exact range of stable gains.
/// </summary>
internal static class RootCrossings
{
    /// <summary>The first range of positive gains with no root outside the circle.</summary>
    public static (double From, double To)? StableRange(double a, Doses<double> doses)
    {
        // At K = 0 the roots are a and zeros. For a = 1 that root crosses at K = 0 itself.
        var (outside, from) = (Math.Abs(a) >= 1 ? 1 : 0, 0.0);
        foreach (var crossing in All(a, doses).Where(crossing => crossing.Gain >= 0 && double.IsFinite(crossing.Gain))
            .OrderBy(crossing => crossing.Gain))
        {
            // For a above 1 the range can shrink to a double root at 1, where the direction of crossing is rounding; the roots then decide.
            if (outside == 0 && crossing.Gain > from && (a <= 1 || IsClearlyStable(new(a, (from + crossing.Gain) / 2, doses))))
            {
                return (from, crossing.Gain);
            }

            (outside, from) = (outside + crossing.RootsLeaving, crossing.Gain);
        }

        return null;
    }

    private static bool IsClearlyStable(DelayedRecursion<double> recursion) =>
        PolynomialRoots.Find(recursion.CharacteristicPolynomial).All(root => root.Value.Magnitude + root.Error < 1);

    /// <summary>z = e^(iθ) is a root for K = (a − z)/q(z), so the crossings are the angles at which that quotient is real.</summary>
    private static IEnumerable<(double Gain, int RootsLeaving)> All(double a, Doses<double> doses)
    {
        (double Efficacy, int Lag)[] terms = [(doses.Rho2, doses.D2), (doses.Rho1, doses.Lag)];
        double Imaginary(double angle) =>
            terms.Sum(term => term.Efficacy * (Math.Sin((term.Lag + 1) * angle) - a * Math.Sin(term.Lag * angle)));
        var curvature = terms.Sum(term => term.Efficacy * (Math.Pow(term.Lag + 1, 2) + Math.Abs(a) * Math.Pow(term.Lag, 2)));

        // Crossings lie about π/(d1 + d2) apart, but for the moment at which two are born.
        var inside = CurvatureSearch.SignChanges(Imaginary, 0, Math.PI, curvature, resolution: 1e-6 / (doses.Lag + 1));
        return inside.Prepend(0).Append(Math.PI).Select(angle =>
        {
            var z = Complex.FromPolarCoordinates(1, angle);
            Complex Sum(Func<int, double> weight) =>
                terms.Aggregate(
                    Complex.Zero, (sum, term) => sum + Complex.FromPolarCoordinates(term.Efficacy * weight(term.Lag), -angle * term.Lag));

            // A q that is zero but for rounding puts the crossing at an infinite gain.
            var q = Sum(_ => 1);
            var gain = q.Magnitude > 1e-9 * doses.Efficacy ? ((a - z) / q).Real : double.PositiveInfinity;

            // Differentiating z − a + K·q(z) = 0 gives the speed (dz/dK)/z, whose real part points outwards.
            var speed = -q / (z - gain * Sum(lag => lag));
            return (gain, (speed.Real > 0 ? 1 : -1) * (angle is 0 or Math.PI ? 1 : 2));
        });
    }
}
