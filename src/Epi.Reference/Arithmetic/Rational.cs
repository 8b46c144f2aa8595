using System.Globalization;
using System.Numerics;
using Fractions;

namespace Epi.Reference.Arithmetic;

/// <summary>An exact fraction in lowest terms. It gives <see cref="Fraction"/> generic math, and makes division by zero an error.</summary>
internal readonly record struct Rational : IArithmetic<Rational>, IComparable<Rational>, IComparisonOperators<Rational, Rational, bool>
{
    private readonly Fraction _value;

    public Rational(BigInteger numerator, BigInteger denominator)
        : this(denominator.IsZero ? throw new DivideByZeroException() : new Fraction(numerator, denominator))
    {
    }

    private Rational(Fraction value) => _value = value.Reduce();

    public BigInteger Numerator => _value.Numerator;

    public BigInteger Denominator => _value.Denominator;

    public static implicit operator Rational(int value) => new(new Fraction(value));

    public static Rational operator +(Rational x, Rational y) => new(x._value + y._value);

    public static Rational operator -(Rational x, Rational y) => new(x._value - y._value);

    public static Rational operator -(Rational x) => new(-x._value);

    public static Rational operator *(Rational x, Rational y) => new(x._value * y._value);

    public static Rational operator /(Rational x, Rational y) =>
        y._value.IsZero ? throw new DivideByZeroException() : new(x._value / y._value);

    public static bool operator <(Rational x, Rational y) => x.CompareTo(y) < 0;

    public static bool operator >(Rational x, Rational y) => x.CompareTo(y) > 0;

    public static bool operator <=(Rational x, Rational y) => x.CompareTo(y) <= 0;

    public static bool operator >=(Rational x, Rational y) => x.CompareTo(y) >= 0;

    public static Rational FromDouble(double value)
    {
        var exponent = value == 0 ? 0 : Math.ILogB(value) - 52;
        var mantissa = new BigInteger(Math.ScaleB(value, -exponent));
        return exponent >= 0 ? new(mantissa << exponent, 1) : new(mantissa, BigInteger.One << -exponent);
    }

    /// <summary>The first continued-fraction convergent that rounds to the value: 1/6 for 0.16666666666666666.</summary>
    public static Rational Simplest(double value)
    {
        var exact = FromDouble(value);
        var (top, bottom) = (BigInteger.Abs(exact.Numerator), exact.Denominator);
        var (p, q, previousP, previousQ) = (BigInteger.One, BigInteger.Zero, BigInteger.Zero, BigInteger.One);
        while (!bottom.IsZero)
        {
            var whole = BigInteger.DivRem(top, bottom, out var rest);
            (p, previousP) = (whole * p + previousP, p);
            (q, previousQ) = (whole * q + previousQ, q);
            if ((double)p / (double)q == Math.Abs(value))
            {
                return new(Math.Sign(value) * p, q);
            }

            (top, bottom) = (bottom, rest);
        }

        return exact;
    }

    public static Rational Abs(Rational value) => new(value._value.Abs());

    public static Rational Min(Rational x, Rational y) => x < y ? x : y;

    public static Rational Max(Rational x, Rational y) => x > y ? x : y;

    public static bool IsZero(Rational value) => value._value.IsZero;

    public static bool IsNegative(Rational value) => value._value.IsNegative;

    /// <summary>The nearest double for small terms, and within one unit in the last place for terms of any size.</summary>
    public double ToDouble()
    {
        var excess = (int)(Numerator.GetBitLength() - Denominator.GetBitLength());
        return Math.Max(Numerator.GetBitLength(), Denominator.GetBitLength()) <= 53
            ? (double)Numerator / (double)Denominator
            : Math.ScaleB((double)((Numerator << Math.Max(0, 64 - excess)) / (Denominator << Math.Max(0, excess - 64))), excess - 64);
    }

    public int CompareTo(Rational other) => _value.CompareTo(other._value);

    public override string ToString() => _value.ToString("G", CultureInfo.InvariantCulture);
}
