using CsCheck;
using Epi.Reference.Arithmetic;
using Epi.Reference.Numerics;
using Epi.Reference.TwoDose;

namespace Epi.Reference.Tests.Theorems.TwoDose.Appendix;

/// <summary>Exact instances of equation A1, drawn from the appendix's hypotheses.</summary>
internal static class Recursions
{
    public static Doses<Rational> Section5 { get; } = new(66.Over(100), 3.Over(10), 14, 7);

    /// <summary>Positive efficacies and delays.</summary>
    public static Gen<Doses<Rational>> AnyDoses { get; } =
        Gen.Select(Draw.UpToOne, Draw.UpToOne, Gen.Int[1, 9], Gen.Int[1, 6], (rho1, rho2, d1, d2) => new Doses<Rational>(rho1, rho2, d1, d2));

    /// <summary>In (−1, 1).</summary>
    public static Gen<Rational> InsideCircle { get; } = Gen.Select(Draw.BelowOne, Draw.OneOf(1, 1, -1), (size, sign) => size * sign);

    /// <summary>In (0, 1), and often within a millionth of 1, where a bound is most likely to break.</summary>
    public static Gen<Rational> NearlyAll { get; } = Draw.Open.Or(999_999.Over(1_000_000));

    /// <summary>Recursions that Theorem A1(i) admits, for −1 &lt; a ≤ 1.</summary>
    public static Gen<DelayedRecursion<Rational>> UnderPartI { get; } = InRangeOfPartI(NearlyAll);

    /// <summary>Recursions that Theorem A1(ii) admits, with gains of both signs.</summary>
    public static Gen<DelayedRecursion<Rational>> UnderPartII { get; } = Gen.Select(InsideCircle, AnyDoses, NearlyAll, Draw.OneOf(1, -1), (a, doses, share, sign) =>
        new DelayedRecursion<Rational>(a, sign * share * Rational.Simplest(Bounds(a, doses).TheoremA1ii!.Value), doses));

    /// <summary>Recursions whose gain is these shares of the way up the range of Theorem A1(i).</summary>
    public static Gen<DelayedRecursion<Rational>> InRangeOfPartI(Gen<Rational> shares) => Gen.Select(InsideCircle.Or(1), AnyDoses, shares, (a, doses, share) =>
    {
        var kBar = Rational.Simplest(Bounds(a, doses).TheoremA1i!.Value);
        var lowest = Rational.Max((a - 1) / doses.Efficacy, -kBar);
        return new DelayedRecursion<Rational>(a, lowest + share * (kBar - lowest), doses);
    });

    public static GainBounds Bounds(Rational a, Doses<Rational> doses) => new(a.ToDouble(), doses.ToDouble());

    /// <summary>The recursion x_{k+1} = a_k·x_k + b_k of Theorem A2: equation A19 with no gain, and a forcing.</summary>
    public static IEnumerable<T> Linear<T>(T start, Func<int, T> a, Func<int, T> b)
        where T : System.Numerics.INumberBase<T>
    {
        var plain = new DelayedRecursion<T>(T.One, T.Zero, new(T.One, T.One, 1, 1));
        return plain.Run(start, b, k => plain with { A = a(k) });
    }

    public static Doses<double> ToDouble(this Doses<Rational> doses) => doses.Map(value => value.ToDouble());

    public static DelayedRecursion<double> ToDouble(this DelayedRecursion<Rational> x) => new(x.A.ToDouble(), x.Gain.ToDouble(), x.Doses.ToDouble());

    public static bool IsStable(this DelayedRecursion<Rational> x) => x.HasAllRootsWithin(1);

    public static bool HasAllRootsWithin(this DelayedRecursion<Rational> x, Rational radius) =>
        SchurCohn.IsStable(new(x.CharacteristicPolynomial.Coefficients.Select((c, k) => c * Scalar.Power(radius, k))));

    public static double Radius(this DelayedRecursion<Rational> x) => PolynomialRoots.Find(x.ToDouble().CharacteristicPolynomial)[0].Value.Magnitude;
}
