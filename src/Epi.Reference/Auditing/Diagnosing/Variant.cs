using System.Collections.Immutable;

namespace Epi.Reference.Auditing;

/// <summary>How a run departs from the reference. Each subject reads the settings that it knows.</summary>
internal sealed record Variant
{
    /// <summary>A factor on every new infection; 1 unless set.</summary>
    public const string IncidenceFactor = "incidence factor";

    public static Variant None { get; } = new();

    /// <summary>Replaced values, by a parameter's name or by a setting's. A starting value is "initial.S".</summary>
    public ImmutableDictionary<string, double> Values { get; init; } = [];

    /// <summary>Terms left out of a compartment's equation.</summary>
    public ImmutableHashSet<(int Term, int Compartment)> Missing { get; init; } = [];

    /// <summary>Terms that have the wrong sign in a compartment's equation.</summary>
    public ImmutableHashSet<(int Term, int Compartment)> Negated { get; init; } = [];

    /// <summary>Equations that read another compartment's new value.</summary>
    public ImmutableHashSet<(int Reader, int Source)> ReadsNew { get; init; } = [];

    /// <summary>Terms that are computed after another term has already moved its people.</summary>
    public ImmutableHashSet<(int Later, int Earlier)> Staged { get; init; } = [];

    /// <summary>Mistakes that are on or off, as members of the subject's own enums.</summary>
    public ImmutableHashSet<Enum> Switches { get; init; } = [];

    /// <summary>The row that the other program numbers n is the reference's n less this.</summary>
    public int RowShift { get; init; }

    public double OutputScale { get; init; } = 1;

    public (int First, int Second)? SwappedColumns { get; init; }

    /// <summary>A factor on the start and the history.</summary>
    public double StartScale { get; init; } = 1;

    /// <summary>New infections are divided by the present total to this power.</summary>
    public int IncidenceDivisions { get; init; }

    /// <summary>
    /// A further relative tolerance, for a mistake that leaves the other program a choice, such as that of an ODE solver.
    /// </summary>
    public double Slack { get; init; }

    public Variant With(string name, double value) => this with { Values = Values.SetItem(name, value) };

    public Variant With(params IEnumerable<Enum> switches) => this with { Switches = Switches.Union(switches) };

    public double Value(string name, double unchanged) => Values.GetValueOrDefault(name, unchanged);

    /// <summary>A term's factor in a compartment's equation, as a multiple of the right one.</summary>
    public int Factor(int term, int compartment) =>
        Missing.Contains((term, compartment)) ? 0 : Negated.Contains((term, compartment)) ? -1 : 1;

    /// <summary>A row's values as the other program would write them.</summary>
    public IReadOnlyList<double> AsWritten(IReadOnlyList<double> values)
    {
        if (OutputScale == 1 && SwappedColumns is null)
        {
            return values;
        }

        var (x, y) = SwappedColumns ?? (0, 0);
        double[] written = [.. values.Select(value => value * OutputScale)];
        (written[x], written[y]) = (written[y], written[x]);
        return written;
    }

    public double[] StartOf(Subject subject) =>
        [.. subject.Scenario.Compartments.Select(
            (name, k) => StartScale * (Values.IsEmpty ? subject.Start[k] : Value($"initial.{name}", subject.Start[k])))];
}
