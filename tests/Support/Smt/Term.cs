using System.Collections.Immutable;
using Epi.Reference.Arithmetic;

namespace Epi.Reference.Tests.Support;

/// <summary>A real expression in SMT-LIB. Running the library's generic code over it writes that code down for a solver.</summary>
internal sealed class Term : IArithmetic<Term>
{
    private readonly Rational? _constant;

    private Term(string text, ImmutableSortedSet<string> variables, ImmutableSortedSet<string> divisors, Rational? constant = null) =>
        (Text, Variables, Divisors, _constant) = (text, variables, divisors, constant);

    public string Text { get; }

    public ImmutableSortedSet<string> Variables { get; }

    /// <summary>Everything that it divides by. In SMT-LIB x/0 may be any number, which must not be what satisfies a formula.</summary>
    public ImmutableSortedSet<string> Divisors { get; }

    private static ImmutableSortedSet<string> None => ImmutableSortedSet.Create<string>(StringComparer.Ordinal);

    public static Term Variable(string name) => new(name, None.Add(name), None);

    public static Term FromDouble(double value) => Rational.FromDouble(value);

    public static implicit operator Term(int value) => (Rational)value;

    public static implicit operator Term(Rational value)
    {
        var size = Rational.Abs(value);
        var text = size.Denominator.IsOne ? $"{size.Numerator}" : $"(/ {size.Numerator} {size.Denominator})";
        return new(value < 0 ? $"(- {text})" : text, None, None, value);
    }

    // Constants are folded and zeros dropped, since dual numbers would otherwise bury a Jacobian in them.
    public static Term operator +(Term x, Term y) =>
        x._constant + y._constant is { } sum ? sum : x.Is(0) ? y : y.Is(0) ? x : Apply("+", x, y);

    public static Term operator -(Term x, Term y) =>
        x._constant - y._constant is { } difference ? difference : y.Is(0) ? x : x.Is(0) ? -y : Apply("-", x, y);

    public static Term operator -(Term x) => x._constant is { } value ? -value : new Term($"(- {x.Text})", x.Variables, x.Divisors);

    public static Term operator *(Term x, Term y) =>
        x._constant * y._constant is { } product ? product : x.Is(0) || y.Is(1) ? x : y.Is(0) || x.Is(1) ? y : Apply("*", x, y);

    public static Term operator /(Term x, Term y) => x._constant / y._constant is { } quotient ? quotient : y.Is(1) ? x : Apply("/", x, y);

    public static Condition operator <(Term x, Term y) => new($"(< {x.Text} {y.Text})", [x, y]);

    public static Condition operator <=(Term x, Term y) => new($"(<= {x.Text} {y.Text})", [x, y]);

    public static Condition operator >(Term x, Term y) => y < x;

    public static Condition operator >=(Term x, Term y) => y <= x;

    /// <summary>Whether the two are written alike. For the condition that their values are equal, see <see cref="EqualTo"/>.</summary>
    public static bool operator ==(Term? x, Term? y) => x?.Text == y?.Text;

    public static bool operator !=(Term? x, Term? y) => !(x == y);

    public Condition EqualTo(Term other) => new($"(= {Text} {other.Text})", [this, other]);

    /// <summary>In [low, high].</summary>
    public Condition Between(Term low, Term high) => low <= this & this <= high;

    /// <summary>In (0, 1].</summary>
    public Condition IsRate => 0 < this & this <= 1;

    public bool Equals(Term? other) => this == other;

    public override bool Equals(object? obj) => Equals(obj as Term);

    public override int GetHashCode() => Text.GetHashCode(StringComparison.Ordinal);

    public override string ToString() => Text;

    private static Term Apply(string operation, Term x, Term y)
    {
        var divisors = x.Divisors.Union(y.Divisors);
        return new(
            $"({operation} {x.Text} {y.Text})",
            x.Variables.Union(y.Variables),
            operation == "/" && y._constant is null ? divisors.Add(y.Text) : divisors);
    }

    private bool Is(int value) => _constant == value;
}
