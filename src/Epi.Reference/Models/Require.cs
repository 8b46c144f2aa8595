using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;

namespace Epi.Reference.Models;

/// <summary>The checks that keep a model valid once it is built. A check of one value returns it if it passes.</summary>
internal static class Require
{
    /// <summary>Checks for null where an expression is needed, such as in a property's initializer.</summary>
    public static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(value, name);
        return value;
    }

    /// <summary>Copies a sequence in which no item may be null.</summary>
    public static IReadOnlyList<T> Items<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? name = null)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(items, name);
        return [.. items.Select(item => item ?? throw new ArgumentNullException(name, "An item is null. Leave it out."))];
    }

    public static T Finite<T>(T value, string field)
        where T : INumberBase<T>
    {
        if (!T.IsFinite(value))
        {
            throw Broken(field, value, "it must be a finite number. Give one, such as 0.5");
        }

        return value;
    }

    public static T NonNegative<T>(T value, string field)
        where T : INumberBase<T>
    {
        Finite(value, field);
        if (Scalar.IsBelowZero(value))
        {
            throw Broken(field, value, "it cannot be negative. Give 0 or more");
        }

        return value;
    }

    public static Schedule<T> NonNegative<T>(Schedule<T> value, string field)
        where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(value);
        for (var step = 0; step < value.Count; step++)
        {
            NonNegative(value[step], value.IsConstant ? field : $"{field}[{step}]");
        }

        return value;
    }

    public static Seir<T> NonNegative<T>(Seir<T> state)
        where T : INumberBase<T> =>
        new(NonNegative(state.S, "S"), NonNegative(state.E, "E"), NonNegative(state.I, "I"), NonNegative(state.R, "R"));

    public static T Positive<T>(T value, string field)
        where T : INumberBase<T>
    {
        Finite(value, field);
        if (T.IsZero(value) || T.IsNegative(value))
        {
            throw Broken(field, value, "it must be positive. Give a value above 0");
        }

        return value;
    }

    public static int Steps(int value, string field) => UpTo(Limits.Steps, value, field);

    /// <summary>Two delays in steps, whose sum is the longest lag.</summary>
    public static void Delays(int d1, int d2)
    {
        UpTo(Limits.Delay, d1, nameof(d1));
        UpTo(Limits.Delay, d2, nameof(d2));
        UpTo(Limits.Delay, d1 + d2, "d1 + d2");
    }

    /// <summary>A moment of a period, as a share of it.</summary>
    public static double Moment(double value, string field)
    {
        if (value is not (>= 0 and < 1))
        {
            throw Broken(field, value, "it is a share of the period. Give 0 or more, and less than 1");
        }

        return value;
    }

    /// <summary>At least one moment, and no two alike. Returns them in order.</summary>
    public static double[] Moments(double[] values, string field, int most)
    {
        if (values.Length == 0 || values.Length > most || values.Distinct().Count() < values.Length)
        {
            throw InputException.ForField(
                field, $"has {values.Length} items, but it needs from 1 to {most} different ones. Give moments such as [0, 0.5].");
        }

        return [.. values.Select(value => Moment(value, field)).Order()];
    }

    /// <summary>The error for a value that breaks a rule.</summary>
    public static InputException Broken<T>(string field, T value, string ruleAndNextStep)
        where T : INumberBase<T> =>
        InputException.ForField(field, $"is {value.ToString(null, CultureInfo.InvariantCulture)}, but {ruleAndNextStep}.");

    private static int UpTo(int limit, int value, string field)
    {
        NonNegative(value, field);
        if (value > limit)
        {
            throw Broken(field, value, $"the limit is {limit.Show()} steps. Use fewer, longer steps");
        }

        return value;
    }
}
