using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>
/// A scenario under audit: it runs as the reference, and with any of its known mistakes put in. The models' own code knows none of them.
/// </summary>
internal abstract class Subject(Scenario scenario, IReadOnlyList<double> start)
{
    public Scenario Scenario => scenario;

    public IReadOnlyList<double> Start => start;

    /// <summary>The starting total, to which absolute tolerances are scaled.</summary>
    public double Size { get; } = start.Sum(Math.Abs) is > 0 and var size ? size : 1;

    /// <summary>Rows are numbered from 0 to this.</summary>
    public int LastRow { get; } = scenario.RowCount - 1;

    public abstract (double Absolute, double Relative) DefaultTolerance { get; }

    /// <summary>The work of one row and of setting up a run, in discrete steps or their worth.</summary>
    public virtual int CostOfRow => 1;

    /// <inheritdoc cref="CostOfRow"/>
    public virtual int CostOfStart => 30;

    public static Subject Of(Scenario scenario) => scenario switch
    {
        Waning.WaningScenario waning => new WaningSubject(waning),
        TwoDose.TwoDoseScenario twoDose => new TwoDoseSubject(twoDose),
        Seasonal.SeasonalScenario seasonal => new SeasonalSubject(seasonal),
        Compartmental.CompartmentalScenario flows => new CompartmentalSubject(flows),
        _ => throw new InputException($"The auditor does not know the model \"{scenario.ModelKey}\"."),
    };

    public abstract double TimeOf(int row);

    /// <summary>The number of the row at this time, also before the first and after the last. A time between rows is an error.</summary>
    public abstract int RowOf(double time);

    /// <summary>Such as "equation 3".</summary>
    public abstract string Equation(int compartment);

    /// <summary>Every row, from the model's own code.</summary>
    public virtual IEnumerable<IReadOnlyList<double>> Reference() => scenario.Simulate().Select(row => row.Values);

    /// <summary>
    /// Every row with the variant's mistakes, but for its row shift and the way it is written. It is read lazily, and may reuse one list.
    /// </summary>
    public abstract IEnumerable<IReadOnlyList<double>> Run(Variant variant);

    /// <summary>Every row as the equations give it from the observed rows before it, where the model allows that.</summary>
    public virtual IEnumerable<IReadOnlyList<double>> Predictions(ObservedRun observed, int[] grid) => Reference();

    /// <summary>The model's own mistakes, the likeliest first. <see cref="Lineup"/> adds those that any model can have.</summary>
    public abstract IEnumerable<Suspect> Suspects();

    /// <summary>The names and values of the parameters that a variant can change.</summary>
    public abstract IEnumerable<(string Name, double Value)> Parameters();

    /// <summary>
    /// A lack of precision that accounts for all that separates the table from a variant's run, or null. Such errors repeat in size, not
    /// digit for digit.
    /// </summary>
    public abstract Diagnosis? Imprecision(Comparison comparison, Variant basis);

    /// <summary>What to do about a difference that no known mistake explains.</summary>
    public abstract string Advice(Comparison comparison);

    /// <summary>The relative errors under which a second mistake is worth seeking, should the program also lack precision.</summary>
    public abstract IEnumerable<double> NoiseLevels(ObservedRun observed);
}
