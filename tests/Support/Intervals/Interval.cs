using Epi.Reference.Arithmetic;

namespace Epi.Reference.Tests.Support;

/// <summary>
/// The reals from Low to High. Every operation rounds outward, so its result holds the exact result for any members of its operands.
/// It trusts only what IEEE 754 requires: that + − × ÷ and the square root are correctly rounded. An overflow is an error.
/// </summary>
internal readonly record struct Interval(double Low, double High) : IArithmetic<Interval>
{
    private const int SeriesTerms = 24;

    public double Low { get; } = double.IsFinite(Low) && double.IsFinite(High) && Low <= High
        ? Low
        : throw new ArithmeticException(FormattableString.Invariant($"[{Low}, {High}] is not a finite interval."));

    public double High { get; } = High;

    /// <summary>The double nearest to π is below it.</summary>
    public static Interval Pi { get; } = new(Math.PI, Math.BitIncrement(Math.PI));

    /// <summary>The largest absolute value of a member.</summary>
    public double Magnitude => Math.Max(Math.Abs(Low), Math.Abs(High));

    public double Middle => Low / 2 + High / 2;

    public static implicit operator Interval(int value) => FromDouble(value);

    public static Interval operator +(Interval x, Interval y) => x == 0 ? y : y == 0 ? x : Outward(x.Low + y.Low, x.High + y.High);

    public static Interval operator -(Interval x, Interval y) => x + -y;

    public static Interval operator -(Interval x) => new(-x.High, -x.Low);

    public static Interval operator *(Interval x, Interval y) =>
        x == 0 || y == 0 ? 0 : Spanning(x.Low * y.Low, x.Low * y.High, x.High * y.Low, x.High * y.High);

    public static Interval operator /(Interval x, Interval y) =>
        y.Contains(0) ? throw new DivideByZeroException($"The divisor {y} holds 0.")
        : x == 0 ? 0 : Spanning(x.Low / y.Low, x.Low / y.High, x.High / y.Low, x.High / y.High);

    public static Interval FromDouble(double value) => new(value, value);

    public static Interval Of(Rational value)
    {
        var (low, high) = (value.ToDouble(), value.ToDouble());
        while (Rational.FromDouble(low) > value)
        {
            low = Math.BitDecrement(low);
        }

        while (Rational.FromDouble(high) < value)
        {
            high = Math.BitIncrement(high);
        }

        return new(low, high);
    }

    public static Interval Around(double centre, double radius) => FromDouble(centre) + new Interval(-radius, radius);

    /// <summary>The roots of the members that are not negative.</summary>
    public static Interval Sqrt(Interval x) =>
        new(Math.Max(0, Math.BitDecrement(Math.Sqrt(Math.Max(0, x.Low)))), Math.BitIncrement(Math.Sqrt(x.High)));

    public static Interval Exp(Interval x)
    {
        if (x.Magnitude > 1)
        {
            return Exp(x / 2).Square();
        }

        // Horner's rule, from an enclosure of the series' tail over its first term, which is between 0 and e.
        var sum = new Interval(0, 3);
        for (var n = SeriesTerms; n > 0; n--)
        {
            sum = 1 + x * sum / n;
        }

        return sum;
    }

    public static (Interval Sin, Interval Cos) SinCos(Interval x)
    {
        // Any whole number of quarter turns is valid; the nearest keeps the series short.
        var quarters = Math.Round(x.Middle / (Math.PI / 2));
        var rest = x - FromDouble(quarters) * Pi / 2;

        // By Lagrange's remainder, each tail is at most its first term in size.
        var (square, sin, cos) = (rest.Square(), new Interval(-1, 1), new Interval(-1, 1));
        for (var n = SeriesTerms; n > 0; n -= 2)
        {
            (sin, cos) = (1 - square * sin / (n * (n + 1)), 1 - square * cos / (n * (n - 1)));
        }

        (sin, cos) = (WithinOne(rest * sin), WithinOne(cos));
        return ((quarters % 4 + 4) % 4) switch { 0 => (sin, cos), 1 => (cos, -sin), 2 => (-sin, -cos), _ => (-cos, sin) };
    }

    /// <summary>Tighter than x·x, whose factors vary independently.</summary>
    public Interval Square()
    {
        var product = this * this;
        return new(Math.Max(0, product.Low), product.High);
    }

    public bool Contains(double value) => Low <= value && value <= High;

    public bool Contains(Rational value) => Rational.FromDouble(Low) <= value && value <= Rational.FromDouble(High);

    public bool Contains(int value) => Contains((double)value);

    /// <summary>Whether this lies in the other's interior, as existence tests need.</summary>
    public bool IsInside(Interval other) => other.Low < Low && High < other.High;

    public void ShouldRoundTo(string digits)
    {
        Low.ShouldRoundTo(digits);
        High.ShouldRoundTo(digits);
    }

    public override string ToString() => FormattableString.Invariant($"[{Low}, {High}]");

    private static Interval Outward(double low, double high) => new(Math.BitDecrement(low), Math.BitIncrement(high));

    private static Interval Spanning(double a, double b, double c, double d) =>
        Outward(Math.Min(Math.Min(a, b), Math.Min(c, d)), Math.Max(Math.Max(a, b), Math.Max(c, d)));

    private static Interval WithinOne(Interval x) => new(Math.Max(-1, x.Low), Math.Min(1, x.High));
}
