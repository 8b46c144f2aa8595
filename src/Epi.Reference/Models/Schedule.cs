using System.Numerics;

namespace Epi.Reference.Models;

/// <summary>A parameter with one value a step from step 0, the last one held for ever. A plain number converts to it.</summary>
/// <typeparam name="T">The number type.</typeparam>
public sealed record Schedule<T>
    where T : INumberBase<T>
{
    private readonly T[] _values;

    /// <summary>Takes the values of steps 0, 1, 2 and so on.</summary>
    /// <exception cref="InputException">There is no value.</exception>
    public Schedule(params IEnumerable<T> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        _values = [.. values];
        if (_values.Length == 0)
        {
            throw new InputException("A schedule is empty, but needs a value for step 0. Give at least one.");
        }
    }

    private Schedule(T value) => _values = [value];

    /// <summary>The values as given.</summary>
    public IReadOnlyList<T> Values => _values.AsReadOnly();

    /// <summary>The value that is held for ever. Equilibria and thresholds use this one.</summary>
    public T Limit => _values[^1];

    internal int Count => _values.Length;

    internal bool IsConstant => _values.Length == 1;

    /// <summary>The value for the step from <paramref name="step"/> to the next.</summary>
    public T this[int step] => _values[Math.Min(step, _values.Length - 1)];

    /// <summary>The schedule that never changes.</summary>
    public static implicit operator Schedule<T>(T value) => new(value);

    /// <summary>Whether both were given the same values in the same order.</summary>
    public bool Equals(Schedule<T>? other) => other is not null && _values.SequenceEqual(other._values);

    /// <inheritdoc/>
    public override int GetHashCode() => Contents.HashOf(_values);

    /// <summary>The values in square brackets.</summary>
    public override string ToString() => $"[{string.Join(", ", _values)}]";

    internal Schedule<TOther> Map<TOther>(Func<T, TOther> convert)
        where TOther : INumberBase<TOther> =>
        new(_values.Select(convert));
}
