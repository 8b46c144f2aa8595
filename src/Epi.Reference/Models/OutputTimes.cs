using Epi.Reference.Arithmetic;

namespace Epi.Reference.Models;

/// <summary>
/// The rows of a run in continuous time: at 0, every, 2·every, …, until. If until is no multiple of every, it still gets the last row.
/// </summary>
public sealed record OutputTimes
{
    internal const double DefaultTolerance = 1e-9;

    private const double TightestTolerance = 1e-14, LoosestTolerance = 0.1;

    /// <summary>Times are in the unit of the model's rates.</summary>
    /// <exception cref="InputException">A value is out of range, or the rows are past the limit.</exception>
    public OutputTimes(double until, double every, double tolerance = DefaultTolerance)
    {
        (Until, Every) = (Require.NonNegative(until, nameof(until)), Require.Positive(every, nameof(every)));
        Tolerance = tolerance is >= TightestTolerance and <= LoosestTolerance
            ? tolerance
            : throw Require.Broken(
                nameof(tolerance), tolerance, $"it must be from {TightestTolerance.Show()} to {LoosestTolerance.Show()}. Try 1e-9");
        if (until / every > Limits.Steps)
        {
            throw Require.Broken(
                nameof(every),
                every,
                $"that makes more rows than the limit of {Limits.Steps.Show()}. Give a larger value, or a smaller until");
        }
    }

    /// <summary>The time of the last row.</summary>
    public double Until { get; }

    /// <summary>The time between rows.</summary>
    public double Every { get; }

    /// <summary>The solver's tolerance for each step.</summary>
    public double Tolerance { get; }

    /// <summary>A quotient that passes a whole number only by rounding makes no extra row.</summary>
    internal int Count => (int)Math.Ceiling(Until / Every * (1 - 1e-12)) + 1;

    /// <summary>Multiplying by a fraction gives the times as people write them: 0.3, where 3 × 0.1 is 0.30000000000000004.</summary>
    internal IEnumerable<double> All()
    {
        var step = Rational.Simplest(Every);
        var (top, bottom) = step.Denominator < 1L << 53 ? ((double)step.Numerator, (double)step.Denominator) : (Every, 1);
        return Enumerable.Range(0, Count - 1).Select(row => row * top / bottom).Append(Until);
    }
}
