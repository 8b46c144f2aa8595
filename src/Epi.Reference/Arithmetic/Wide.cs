using System.Runtime.CompilerServices;

namespace Epi.Reference.Arithmetic;

/// <summary>
/// A double with an exponent of its own, for values far below 1e-308. Its + − × ÷ round exactly as those of doubles do, so a run gives
/// the same digits in both types until a double would underflow.
/// </summary>
internal readonly record struct Wide : IArithmetic<Wide>, IComparable<Wide>
{
    /// <summary>
    /// A run turns to this type when a value falls below 2^−768, about 6e-232. That leaves room for products with small rates.
    /// </summary>
    public const int TroughExponent = -768;

    // The exponent is a multiple of Block, and the mantissa lies within 2^±(Block/2), so that no sum or product of mantissas underflows.
    private const int Block = 512;

    // Beyond 2^±LargestExponent a value counts as infinite or as 0, which keeps the exponent from overflowing.
    private const int LargestExponent = 1 << 29;

    private static readonly double LargestMantissa = Math.ScaleB(1, Block / 2);
    private static readonly double SmallestMantissa = Math.ScaleB(1, -Block / 2);
    private static readonly double TroughLevel = Math.ScaleB(1, TroughExponent);
    private static readonly double Log2 = Math.Log(2);

    private readonly double _mantissa;
    private readonly int _exponent;

    private Wide(double mantissa, int exponent)
    {
        _mantissa = mantissa;
        _exponent = exponent;
    }

    /// <summary>The whole part of log₂ of the size. It is <see cref="int.MinValue"/> for 0.</summary>
    public int BinaryExponent => Math.ILogB(_mantissa) + _exponent;

    public static Wide operator +(Wide x, Wide y)
    {
        if (x._exponent == y._exponent)
        {
            return Scaled(x._mantissa + y._mantissa, x._exponent);
        }

        // The sum is taken in units of the larger term. Zero is stored with the exponent 0, which must not count as the larger one.
        var ofX = x._mantissa == 0 ? y._exponent : x._exponent;
        var ofY = y._mantissa == 0 ? x._exponent : y._exponent;
        var exponent = Math.Max(ofX, ofY);
        return Scaled(x.ToDouble(exponent) + y.ToDouble(exponent), exponent);
    }

    public static Wide operator -(Wide x) => new(-x._mantissa, x._exponent);

    public static Wide operator -(Wide x, Wide y) => x + -y;

    public static Wide operator *(Wide x, Wide y) => Scaled(x._mantissa * y._mantissa, x._exponent + y._exponent);

    public static Wide operator /(Wide x, Wide y) => Scaled(x._mantissa / y._mantissa, x._exponent - y._exponent);

    public static bool operator <(Wide x, Wide y) => (x - y)._mantissa < 0;

    public static bool operator >(Wide x, Wide y) => y < x;

    public static bool operator <=(Wide x, Wide y) => x < y || (x == y && !IsNaN(x));

    public static bool operator >=(Wide x, Wide y) => y <= x;

    /// <summary>Whether a double is so small, though not 0, that its run should go on in this type.</summary>
    public static bool IsInTrough(double value) => value != 0 && Math.Abs(value) < TroughLevel;

    public static Wide FromDouble(double value) => Scaled(value, 0);

    /// <summary>The value times 2^exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Wide Scaled(double value, int exponent)
    {
        var size = Math.Abs(value);
        var isInForm = size >= SmallestMantissa && size < LargestMantissa && exponent % Block == 0 && Math.Abs(exponent) <= LargestExponent;
        return isInForm ? new(value, exponent) : Rescaled(value, exponent);
    }

    public static bool IsZero(Wide value) => value._mantissa == 0;

    public static bool IsNegative(Wide value) => value._mantissa < 0;

    public static bool IsNaN(Wide value) => double.IsNaN(value._mantissa);

    public static bool IsInfinity(Wide value) => double.IsInfinity(value._mantissa);

    public static bool IsFinite(Wide value) => double.IsFinite(value._mantissa);

    public static Wide Exp(double power)
    {
        var plain = Math.Exp(power);
        if (double.IsNormal(plain) || !(Math.Abs(power) < LargestExponent * Log2))
        {
            return FromDouble(plain);
        }

        var exponent = (int)(power / Log2);
        return Scaled(Math.Exp(power - exponent * Log2), exponent);
    }

    public static Wide Power(Wide basis, double exponent)
    {
        var plain = Math.Pow(basis.ToDouble(), exponent);
        if (IsZero(basis) || (double.IsNormal(basis.ToDouble()) && double.IsNormal(plain)))
        {
            return FromDouble(plain);
        }

        var sign = Math.Pow(Math.CopySign(1, basis._mantissa), exponent);
        var size = IsNegative(basis) ? -basis : basis;
        return FromDouble(sign) * Exp(exponent * size.Log());
    }

    public double Log() => Math.Log(_mantissa) + _exponent * Log2;

    public Wide Sqrt() => Scaled(Math.Sqrt(_mantissa), _exponent / 2);

    /// <summary>The nearest double, in units of 2^<paramref name="unit"/>.</summary>
    public double ToDouble(int unit = 0) => _exponent == unit ? _mantissa : Math.ScaleB(_mantissa, _exponent - unit);

    /// <summary>The nearest double that has the same sign, so that a comparison with 0 still comes out right.</summary>
    public double ToSignedDouble()
    {
        var value = ToDouble();
        return value == 0 && _mantissa != 0 ? Math.CopySign(double.Epsilon, _mantissa) : value;
    }

    public int CompareTo(Wide other) => this == other ? 0 : (this - other)._mantissa.CompareTo(0);

    public override string ToString() => _exponent == 0 ? _mantissa.RoundTrip() : $"{_mantissa.RoundTrip()}·2^{_exponent}";

    private static Wide Rescaled(double value, int exponent)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return new(value, 0);
        }

        var whole = Math.ILogB(value) + exponent;
        if (Math.Abs(whole) > LargestExponent)
        {
            return new(whole < 0 ? 0 : value * double.PositiveInfinity, 0);
        }

        var nearestBlock = Block * (int)Math.Floor(whole / (double)Block + 0.5);
        return new(Math.ScaleB(value, exponent - nearestBlock), nearestBlock);
    }
}
