using Epi.Reference.Arithmetic;
using Epi.Reference.Models;

namespace Epi.Reference.Sweeps;

/// <summary>Evenly spaced values of one parameter, both ends included.</summary>
public sealed class SweepAxis
{
    private readonly double _first, _last, _divisor;

    /// <summary>The name is a scenario's, such as "beta" or "d1", or a starting value's, such as "initial.I".</summary>
    /// <exception cref="InputException">An end is not finite, or the count is not positive, or it is 1 and the ends differ.</exception>
    public SweepAxis(string name, double from, double to, int count)
    {
        (Name, From, To, Count) =
            (name, Require.Finite(from, name), Require.Finite(to, name), Require.Positive(count, $"The count of {name}"));
        if (count == 1 && from != to)
        {
            throw Require.Broken($"The count of {name}", count, "one value cannot include both ends. Give 2 or more, or equal ends");
        }

        // Whole numbers over one divisor give the values as people write them: 0.3, and not 0.30000000000000004.
        var (first, last) = (Rational.Simplest(from), Rational.Simplest(to));
        var common = new Rational(first.Denominator * last.Denominator, 1);
        var isExact = (Rational.Abs(first) + Rational.Abs(last) + 1) * common * count < new Rational(1L << 53, 1);
        (_first, _last, _divisor) = isExact ? ((first * common).ToDouble(), (last * common).ToDouble(), common.ToDouble()) : (from, to, 1);
    }

    /// <summary>What varies.</summary>
    public string Name { get; }

    /// <summary>The first value.</summary>
    public double From { get; }

    /// <summary>The last value.</summary>
    public double To { get; }

    /// <summary>The number of values.</summary>
    public int Count { get; }

    internal double this[int index] =>
        index == 0 ? From : index == Count - 1 ? To : (_first * (Count - 1 - index) + _last * index) / (_divisor * (Count - 1));
}
