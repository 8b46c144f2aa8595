using System.Numerics;
using Epi.Reference.TwoDose;

namespace Epi.Reference.Tests.Theorems.TwoDose.Appendix;

/// <summary>Short names for what the appendix's tests do with equation A1.</summary>
internal static class RecursionShorthand
{
    public static GainBounds Bounds(Rational a, Doses<Rational> doses) => new(a.ToDouble(), doses.ToDouble());

    /// <summary>The recursion x_{k+1} = a_k·x_k + b_k of Theorem A2: equation A19 with no gain, and a forcing.</summary>
    public static IEnumerable<T> Linear<T>(T start, Func<int, T> a, Func<int, T> b)
        where T : INumberBase<T>
    {
        var plain = new DelayedRecursion<T>(T.One, T.Zero, new(T.One, T.One, 1, 1));
        return plain.Run(start, b, k => plain with { A = a(k) });
    }

    public static Doses<double> ToDouble(this Doses<Rational> doses) => doses.Map(value => value.ToDouble());

    public static DelayedRecursion<double> ToDouble(this DelayedRecursion<Rational> x) =>
        new(x.A.ToDouble(), x.Gain.ToDouble(), x.Doses.ToDouble());

    public static bool IsStable(this DelayedRecursion<Rational> x) => x.HasAllRootsWithin(1);

    public static bool HasAllRootsWithin(this DelayedRecursion<Rational> x, Rational radius) =>
        x.CharacteristicPolynomial.HasAllRootsWithin(radius);

    public static double Radius(this DelayedRecursion<Rational> x) =>
        PolynomialRoots.Find(x.ToDouble().CharacteristicPolynomial)[0].Value.Magnitude;
}
