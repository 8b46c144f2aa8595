using System.Numerics;
using System.Runtime.CompilerServices;
using Epi.Reference.Models;

namespace Epi.Reference.TwoDose;

/// <summary>The dynamics of the two-dose paper, written once for every number type.</summary>
internal static class TwoDoseEquations
{
    /// <summary>Equations 1-4, given the step's parameters and the two doses that take effect in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Seir<T> Step<T>(Seir<T> x, T a, T beta, T betaE, T mu, T gamma, T firstDose, T secondDose)
        where T : INumberBase<T>
    {
        var force = beta * x.I + betaE * x.E;
        return new(
            S: (a - force) * x.S - secondDose - firstDose,
            E: (T.One - mu) * x.E + force * x.S,
            I: (T.One - gamma) * x.I + mu * x.E,
            R: x.R + gamma * x.I + secondDose + firstDose);
    }

    /// <summary>K·S, the people called for vaccination at one step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Called<T>(T gain, T susceptible)
        where T : INumberBase<T> =>
        gain * susceptible;

    /// <summary>Equations 5 and 6: a dose protects its share of those who were called one lag ago.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Dose<T>(T efficacy, T calledOneLagAgo)
        where T : INumberBase<T> =>
        efficacy * calledOneLagAgo;
}
