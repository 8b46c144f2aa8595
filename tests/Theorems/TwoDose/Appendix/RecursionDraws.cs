using Epi.Reference.TwoDose;
using static Epi.Reference.Tests.Theorems.TwoDose.Appendix.RecursionShorthand;

namespace Epi.Reference.Tests.Theorems.TwoDose.Appendix;

/// <summary>Exact instances of equation A1, drawn from the appendix's hypotheses.</summary>
internal static class RecursionDraws
{
    public static Doses<Rational> Section5 { get; } = new(66.Over(100), 3.Over(10), 14, 7);

    /// <summary>Positive efficacies and delays.</summary>
    public static Gen<Doses<Rational>> AnyDoses { get; } =
        Gen.Select(
            Draw.UpToOne, Draw.UpToOne, Gen.Int[1, 9], Gen.Int[1, 6], (rho1, rho2, d1, d2) => new Doses<Rational>(rho1, rho2, d1, d2));

    /// <summary>In (−1, 1).</summary>
    public static Gen<Rational> InsideCircle { get; } = Gen.Select(Draw.BelowOne, Draw.OneOf(1, 1, -1), (size, sign) => size * sign);

    /// <summary>In (0, 1), and often within a millionth of 1, where a bound is most likely to break.</summary>
    public static Gen<Rational> NearlyAll { get; } = Draw.Open.Or(999_999.Over(1_000_000));

    /// <summary>Recursions that Theorem A1(i) admits, for −1 &lt; a ≤ 1.</summary>
    public static Gen<DelayedRecursion<Rational>> UnderPartI { get; } = InRangeOfPartI(NearlyAll);

    /// <summary>Recursions that Theorem A1(ii) admits, with gains of both signs.</summary>
    public static Gen<DelayedRecursion<Rational>> UnderPartII { get; } = Gen.Select(InsideCircle, AnyDoses, NearlyAll, Draw.OneOf(
        1, -1), (a, doses, share, sign) =>
        new DelayedRecursion<Rational>(a, sign * share * Rational.Simplest(Bounds(a, doses).TheoremA1ii!.Value), doses));

    /// <summary>Recursions whose gain is these shares of the way up the range of Theorem A1(i).</summary>
    public static Gen<DelayedRecursion<Rational>> InRangeOfPartI(
        Gen<Rational> shares) => Gen.Select(InsideCircle.Or(1), AnyDoses, shares, (a, doses, share) =>
    {
        var kBar = Rational.Simplest(Bounds(a, doses).TheoremA1i!.Value);
        var lowest = Rational.Max((a - 1) / doses.Efficacy, -kBar);
        return new DelayedRecursion<Rational>(a, lowest + share * (kBar - lowest), doses);
    });
}
