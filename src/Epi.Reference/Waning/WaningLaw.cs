using System.Numerics;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;

namespace Epi.Reference.Waning;

/// <summary>The three laws of Remark 2. Each weighs R from d1 to d1 + d2 steps ago, both ends included.</summary>
public static class WaningLaw
{
    /// <summary>Immunity is permanent.</summary>
    public static WaningLaw<T> None<T>()
        where T : INumberBase<T> =>
        new(WaningShape.Constant, T.Zero, T.Zero, 0, 0);

    /// <summary>Remark 2(1): R from d1 + k steps ago has weight a^(k+1), with a below 1. A null d2 is the endless window, d2 = ∞.</summary>
    public static WaningLaw<T> Exponential<T>(T a, int d1, int? d2)
        where T : INumberBase<T> =>
        Exponential(new Schedule<T>(a), d1, d2);

    /// <summary>Remark 2(1), with a value of a for each step.</summary>
    public static WaningLaw<T> Exponential<T>(Schedule<T> a, int d1, int? d2)
        where T : INumberBase<T> =>
        new(WaningShape.Exponential, a, T.Zero, d1, d2);

    /// <summary>Remark 2(2): every weight is a.</summary>
    public static WaningLaw<T> Constant<T>(T a, int d1, int d2)
        where T : INumberBase<T> =>
        Constant(new Schedule<T>(a), d1, d2);

    /// <summary>Remark 2(2), with a value of a for each step.</summary>
    public static WaningLaw<T> Constant<T>(Schedule<T> a, int d1, int d2)
        where T : INumberBase<T> =>
        new(WaningShape.Constant, a, T.Zero, d1, d2);

    /// <summary>Remark 2(3): the weights are a, then a − ε for the d2 older values.</summary>
    public static WaningLaw<T> Subexponential<T>(T a, T epsilon, int d1, int d2)
        where T : INumberBase<T> =>
        Subexponential(new Schedule<T>(a), new Schedule<T>(epsilon), d1, d2);

    /// <summary>Remark 2(3), with values of a and ε for each step.</summary>
    public static WaningLaw<T> Subexponential<T>(Schedule<T> a, Schedule<T> epsilon, int d1, int d2)
        where T : INumberBase<T> =>
        new(WaningShape.Subexponential, a, epsilon, d1, d2);
}

/// <summary>How immunity is lost. <see cref="WaningLaw"/> builds one. Two laws that are built alike are equal.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed record WaningLaw<T>
    where T : INumberBase<T>
{
    internal WaningLaw(WaningShape shape, Schedule<T> a, Schedule<T> epsilon, int d1, int? d2)
    {
        ArgumentNullException.ThrowIfNull(a);
        ArgumentNullException.ThrowIfNull(epsilon);
        Require.Delays(d1, d2 ?? 0);
        Shape = shape;
        Weight = Require.NonNegative(a, nameof(a));
        Epsilon = Require.NonNegative(epsilon, nameof(epsilon));
        D1 = d1;
        D2 = d2;
        if (d2 is null && !a.IsConstant)
        {
            throw InputException.ForField(nameof(a), "varies in time, but an endless window needs one value. Give a finite d2.");
        }

        for (var step = 0; step < VaryingSteps; step++)
        {
            if (shape == WaningShape.Exponential && (a[step] == T.One || Scalar.IsBelowZero(T.One - a[step])))
            {
                throw Require.Broken(nameof(a), a[step], "the exponential law's weights must shrink. Give a value below 1");
            }

            if (Scalar.IsBelowZero(a[step] - epsilon[step]))
            {
                throw Require.Broken(nameof(epsilon), epsilon[step], "the weight a − epsilon cannot be negative. Give at most a");
            }
        }
    }

    /// <summary>The lag, in steps, of the newest R that counts.</summary>
    public int D1 { get; }

    /// <summary>How many older values count as well; null for all of them.</summary>
    public int? D2 { get; }

    /// <summary>The paper's A: the share of a constant R that is lost each step. The formulas are those before Proposition 1.</summary>
    public T LossRate => (Shape, D2) switch
    {
        (_, null) => Weight.Limit / (T.One - Weight.Limit),
        (WaningShape.Exponential, { } d2) => Weight.Limit * (T.One - Scalar.Power(Weight.Limit, d2 + 1)) / (T.One - Weight.Limit),
        (WaningShape.Constant, { } d2) => Weight.Limit * T.CreateChecked(d2 + 1),
        (_, { } d2) => (Weight.Limit - Epsilon.Limit) * T.CreateChecked(d2) + Weight.Limit,
    };

    internal WaningShape Shape { get; }

    /// <summary>The paper's a.</summary>
    internal Schedule<T> Weight { get; }

    internal Schedule<T> Epsilon { get; }

    /// <summary>From this step on, the weights no longer change.</summary>
    internal int VaryingSteps => Math.Max(Weight.Count, Epsilon.Count);

    /// <summary>
    /// The weights of R from d1, d1 + 1, … steps ago, in the step from <paramref name="step"/>. Of an endless window, only a.
    /// </summary>
    public T[] WeightsAt(int step)
    {
        var weights = new T[(D2 ?? 0) + 1];
        WriteWeights(Shape, Weight[step], Epsilon[step], weights);
        return weights;
    }

    internal static void WriteWeights(WaningShape shape, T a, T epsilon, Span<T> weights)
    {
        for (var k = 0; k < weights.Length; k++)
        {
            if (k == 0)
            {
                weights[k] = a;
            }
            else
            {
                weights[k] = shape == WaningShape.Exponential ? weights[k - 1] * a : a - epsilon;
            }
        }
    }

    internal WaningLaw<TOther> Map<TOther>(Func<T, TOther> convert)
        where TOther : INumberBase<TOther> =>
        new(Shape, Weight.Map(convert), Epsilon.Map(convert), D1, D2);
}

/// <summary>Which of the three laws of Remark 2 gives the weights.</summary>
internal enum WaningShape
{
    Exponential,
    Constant,
    Subexponential,
}
