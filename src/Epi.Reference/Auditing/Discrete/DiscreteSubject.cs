using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>
/// A discrete model taken apart into terms, so that mistakes have somewhere to go. A test holds it to the model's own run.
/// </summary>
internal abstract class DiscreteSubject : Subject
{
    public const int S = 0, E = 1, I = 2, R = 3;

    /// <summary>The places of the parameters that both models have. A model's own follow them.</summary>
    public const int Beta = 0, BetaE = 1, Mu = 2, Gamma = 3, Gain = 4;

    protected DiscreteSubject(
        Scenario scenario,
        Seir<double> start,
        (string Name, Schedule<double> Values)[] rates,
        (int D1, int D2, int GainFrom) delays,
        Term[] own)
        : base(scenario, start.ToArray())
    {
        if (LastRow > Limits.AuditedSteps)
        {
            throw Require.Broken("steps", LastRow, $"an audit takes at most {Limits.AuditedSteps.Show()}. Audit a shorter run");
        }

        (Rates, Delays) = (rates, delays);
        Terms =
        [
            new("the infections by the infectious, β·I·S", "infection", S, E, [S, I], (run, x) => run.Infections(x, run[Beta] * x[I])),
            new("the infections by the exposed, βᵉ·E·S", "infection", S, E, [S, E], (run, x) => run.Infections(x, run[BetaE] * x[E])),
            new("the onsets μ·E", "incubation", E, I, [E], (run, x) => run[Mu] * x[E]),
            new("the recoveries γ·I", "recovery", I, R, [I], (run, x) => run[Gamma] * x[I]),
            .. own,
        ];
    }

    public (string Name, Schedule<double> Values)[] Rates { get; }

    public (int D1, int D2, int GainFrom) Delays { get; }

    public Term[] Terms { get; }

    /// <summary>The compartment whose past the delayed terms read.</summary>
    public abstract int Remembered { get; }

    /// <summary>Whether that compartment held its starting value before step 0.</summary>
    public abstract bool HoldsStart { get; }

    // Another order of the arithmetic differs by about 1e-16 a step; these leave room for a long run to amplify that.
    public override (double Absolute, double Relative) DefaultTolerance => (1e-12 * Size, 1e-9);

    public override double TimeOf(int row) => row;

    public override int RowOf(double time) => double.IsInteger(time) && Math.Abs(time) < 1e9
        ? (int)time
        : throw new InputException(
            $"The table has a row at t = {time.Show(12)}, but this model has whole steps. Give the step's number as t.");

    public override string Equation(int compartment) => $"equation {compartment + 1}";

    public override IEnumerable<IReadOnlyList<double>> Run(Variant variant) => new DiscreteRun(this, variant).Rows();

    public override IEnumerable<IReadOnlyList<double>> Predictions(ObservedRun observed, int[] grid)
    {
        var run = new DiscreteRun(this, Variant.None);
        foreach (var state in run.Rows())
        {
            yield return state;
            if (Array.BinarySearch(grid, run.Step) is >= 0 and var row)
            {
                run.Replace([.. observed.Values.Select(column => column[row])]);
            }
        }
    }

    public override IEnumerable<(string Name, double Value)> Parameters() =>
        Rates.Where(rate => rate.Values.IsConstant).Select(rate => (rate.Name, rate.Values.Limit));

    public override IEnumerable<Suspect> Suspects() =>
    [
        .. OrderSuspects.Of(this), .. DelaySuspects.Of(this), .. OwnSuspects(), .. StepSuspects.Of(this),
        .. DelaySuspects.Estimated(this),
    ];

    public override Diagnosis? Imprecision(Comparison comparison, Variant basis) =>
        SinglePrecision.Explaining(comparison, basis, basis.With(Slip.SinglePrecision));

    public override string Advice(Comparison comparison) => "The residuals show which equations it misses.";

    // Single precision leaves errors of this relative size after some thousand steps.
    public override IEnumerable<double> NoiseLevels(ObservedRun observed) => SinglePrecision.IsEvidentIn(observed) ? [1e-4] : [];

    /// <summary>What it means for this model that d1 and d2 are off by these amounts; null where it means nothing.</summary>
    public abstract (string Message, string Name, int Value)? DescribeDelays(int d1, int d2);

    protected abstract IEnumerable<Suspect> OwnSuspects();
}
