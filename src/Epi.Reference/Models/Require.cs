using System.Globalization;
using System.Numerics;
using Epi.Reference.Arithmetic;

namespace Epi.Reference.Models;

/// <summary>The checks that keep a model valid once it is built. Each returns the value that passed.</summary>
internal static class Require
{
    public static T Finite<T>(T value, string field)
        where T : INumberBase<T> =>
        T.IsFinite(value) ? value : throw Broken(field, value, "it must be a finite number. Give one, such as 0.5");

    public static T NonNegative<T>(T value, string field)
        where T : INumberBase<T> =>
        Scalar.IsBelowZero(Finite(value, field)) ? throw Broken(field, value, "it cannot be negative. Give 0 or more") : value;

    public static Schedule<T> NonNegative<T>(Schedule<T> schedule, string field)
        where T : INumberBase<T>
    {
        foreach (var (step, value) in schedule.Values.Index())
        {
            NonNegative(value, schedule.IsConstant ? field : $"{field}[{step}]");
        }

        return schedule;
    }

    public static Seir<T> NonNegative<T>(Seir<T> state)
        where T : INumberBase<T> =>
        new(NonNegative(state.S, "S"), NonNegative(state.E, "E"), NonNegative(state.I, "I"), NonNegative(state.R, "R"));

    public static T Positive<T>(T value, string field)
        where T : INumberBase<T> =>
        T.IsZero(Finite(value, field)) || T.IsNegative(value)
            ? throw Broken(field, value, "it must be positive. Give a value above 0")
            : value;

    public static int Steps(int value, string field) => UpTo(Limits.Steps, value, field);

    /// <summary>Two delays in steps, whose sum is the longest lag.</summary>
    public static (int D1, int D2) Delays(int d1, int d2)
    {
        UpTo(Limits.Delay, UpTo(Limits.Delay, d1, nameof(d1)) + UpTo(Limits.Delay, d2, nameof(d2)), "d1 + d2");
        return (d1, d2);
    }

    /// <summary>A moment of a period, as a share of it.</summary>
    public static double Moment(double value, string field) =>
        value is >= 0 and < 1 ? value : throw Broken(field, value, "it is a share of the period. Give 0 or more, and less than 1");

    /// <summary>At least one moment, and no two alike. Returns them in order.</summary>
    public static double[] Moments(double[] values, string field, int most) =>
        values.Length == 0 || values.Length > most || values.Distinct().Count() < values.Length
            ? throw InputException.ForField(
                field, $"has {values.Length} items, but it needs from 1 to {most} different ones. Give moments such as [0, 0.5].")
            : [.. values.Select(value => Moment(value, field)).Order()];

    public static InputException Broken<T>(string field, T value, string ruleAndNextStep)
        where T : INumberBase<T> =>
        InputException.ForField(field, $"is {value.ToString(null, CultureInfo.InvariantCulture)}, but {ruleAndNextStep}.");

    private static int UpTo(int limit, int value, string field) =>
        NonNegative(value, field) <= limit
            ? value
            : throw Broken(field, value, $"the limit is {limit.Show()} steps. Use fewer, longer steps");
}
