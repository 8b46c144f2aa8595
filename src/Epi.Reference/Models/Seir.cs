using System.Numerics;

namespace Epi.Reference.Models;

/// <summary>The four compartments at one time, as fractions or as head counts. Values are never clamped.</summary>
/// <typeparam name="T">The number type.</typeparam>
/// <param name="S">Susceptible.</param>
/// <param name="E">Exposed.</param>
/// <param name="I">Infectious.</param>
/// <param name="R">Recovered.</param>
public readonly record struct Seir<T>(T S, T E, T I, T R)
    where T : INumberBase<T>
{
    /// <summary>S + E + I + R.</summary>
    public T Total => S + E + I + R;

    /// <summary>The values in the order S, E, I, R.</summary>
    public T[] ToArray() => [S, E, I, R];

    internal Seir<TOther> Map<TOther>(Func<T, TOther> convert)
        where TOther : INumberBase<TOther> =>
        new(convert(S), convert(E), convert(I), convert(R));
}

/// <summary>What all <see cref="Seir{T}"/> states share.</summary>
internal static class Seir
{
    public static IReadOnlyList<string> Names { get; } = ["S", "E", "I", "R"];

    public static Seir<T> From<T>(IReadOnlyList<T> values)
        where T : INumberBase<T> =>
        new(values[0], values[1], values[2], values[3]);
}
