using System.Numerics;
using Epi.Reference.Arithmetic;

namespace Epi.Reference.Numerics;

/// <summary>The Schur-Cohn test, in whole numbers: it decides stability with no rounding and no roots.</summary>
internal static class SchurCohn
{
    /// <summary>Whether every root lies strictly inside the unit circle.</summary>
    public static bool IsStable(Polynomial<Rational> polynomial)
    {
        var common = polynomial.Coefficients.Aggregate(
            BigInteger.One, (lcm, c) => lcm / BigInteger.GreatestCommonDivisor(lcm, c.Denominator) * c.Denominator);
        BigInteger[] p = [.. polynomial.Coefficients.Select(c => c.Numerator * (common / c.Denominator))];
        while (p.Length > 1)
        {
            if (BigInteger.Abs(p[0]) >= BigInteger.Abs(p[^1]))
            {
                return false;
            }

            p = Reduce(p);
        }

        return true;
    }

    /// <summary>(pₙ·p − p₀·reversed p)/z, with the common factor removed so that the digits do not double each round.</summary>
    private static BigInteger[] Reduce(BigInteger[] p)
    {
        BigInteger[] next = [.. Enumerable.Range(1, p.Length - 1).Select(k => p[^1] * p[k] - p[0] * p[^(k + 1)])];
        var content = next.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        return [.. next.Select(c => c / content)];
    }
}
