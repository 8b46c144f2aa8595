using System.Numerics;
using System.Runtime.CompilerServices;
using Epi.Reference.Models;

namespace Epi.Reference.Waning;

/// <summary>The dynamics of the waning paper, written once for every number type.</summary>
internal static class WaningEquations
{
    /// <summary>Equations 1-4, given the step's vaccination V and loss of immunity LI.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Seir<T> Step<T>(Seir<T> x, T beta, T betaE, T mu, T gamma, T vaccinated, T lost)
        where T : INumberBase<T>
    {
        var force = beta * x.I + betaE * x.E;
        return new(
            S: (T.One - force) * x.S - vaccinated + lost,
            E: (T.One - mu) * x.E + force * x.S,
            I: (T.One - gamma) * x.I + mu * x.E,
            R: x.R + gamma * x.I + vaccinated - lost);
    }

    /// <summary>The feedback law V = K·S of Theorem 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Vaccination<T>(T gain, Seir<T> x)
        where T : INumberBase<T> =>
        gain * x.S;

    /// <summary>LI of Remark 2: <c>weights[k]</c> applies to <c>recovered[k]</c>, which is R from d1 + k steps ago.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T LossOfImmunity<T>(ReadOnlySpan<T> weights, ReadOnlySpan<T> recovered)
        where T : INumberBase<T>
    {
        var lost = T.Zero;
        for (var k = 0; k < weights.Length; k++)
        {
            lost += weights[k] * recovered[k];
        }

        return lost;
    }

    /// <summary>An endless geometric window folds into LI_i = a·(R_{i−d1} + LI_{i−1}).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T EndlessLoss<T>(T a, T recovered, T lostBefore)
        where T : INumberBase<T> =>
        a * (recovered + lostBefore);
}
