using Epi.Reference.Flows;
using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>Puts together the analysis of a model whose rates are constant.</summary>
internal static class EquilibriumAnalysis
{
    /// <param name="scenario">The scenario, with constant rates.</param>
    /// <param name="modelNotes">The first notes, which say how that model differs from the user's.</param>
    public static CompartmentalAnalysis Of(CompartmentalScenario scenario, IEnumerable<string> modelNotes)
    {
        var model = scenario.Model;
        var diseaseFree = DiseaseFreeSearch.Find(scenario);
        var state = diseaseFree.State;
        var capacities = ImplicitPopulation.Capacities(model, state);
        var whole = WholeSystem(scenario, state, capacities);

        // The search has the longest way to go. It has its own workspace, so it can run beside all that follows.
        var searched = whole.Copy();
        var findEndemic = LargeJobs.Start(whole.Free.Length, () => EndemicAnalysis.Of(scenario, searched, state, capacities));
        var diseaseFreePoint = whole.Describe(state);
        var threshold = new ConstantThreshold(model, state, whole.Size);
        var (r0, growth) = threshold.Compute();
        var growthRate = growth.Value.Real;

        // The growth rate is NaN only where a rate jumps at the disease-free state. No root decides its stability then.
        var isSmooth = !double.IsNaN(growthRate);
        if (!isSmooth)
        {
            diseaseFreePoint = whole.Describe(state, roots: [], whole.GrowingCounters(state), isOnLine: false).WithUnknownRoot();
        }

        var initialR = InitialReproduction.Of(model, threshold.EndsFixedStay, scenario.Initial);
        var assumptions = Assumptions.OfThreshold(model, state, diseaseFree.System, threshold.System);
        var sensitivities = SensitivitiesOf(scenario, diseaseFree, threshold, r0.Value);
        var theorem3 = Theorem3(model, whole.Size);
        var endemic = findEndemic();
        string[] infected = [.. model.InfectedIndices.Select(k => model.Compartments[k])];
        var delays = DelayAnalysis.Of(threshold.System, infected);
        var isEquilibrium = assumptions.IsEquilibrium.Holds == true && state.All(value => value >= 0);
        string[] notes =
        [
            .. modelNotes,
            .. diseaseFree.Notes,
            .. NotesOnR0(model, threshold, r0, assumptions),
            .. StartNote.For(r0.Value, initialR),
            .. endemic.Notes(r0.Value, hasFixedStay: threshold.FixedStayCompartments.Length > 0),
            .. NotesOnCounters(model, [diseaseFreePoint, .. endemic.Points]),
            .. delays?.Notes ?? [],
        ];
        return new()
        {
            R0 = r0.Value,
            InitialR = initialR,
            GrowthRate = growthRate,
            NextGeneration = new([.. infected], threshold.System),
            Sensitivities = sensitivities,
            Elasticities = sensitivities is null ? null : ElasticitiesOf(model, sensitivities, r0.Value),
            Delays = delays?.Results,
            DiseaseFree = isEquilibrium ? diseaseFreePoint : null,
            Endemic = endemic.Preferred,
            EndemicStates = endemic.Points,
            Theorems = [Theorem4(assumptions, delays, isSmooth), theorem3, .. delays?.Theorems ?? []],
            Notes = notes,
        };
    }

    /// <summary>The equations at rest of every compartment that does not only count, with the disease-free totals.</summary>
    private static RestSystem WholeSystem(CompartmentalScenario scenario, double[] diseaseFree, double[] capacities)
    {
        int[] free = [.. Enumerable.Range(0, diseaseFree.Length).Except(scenario.Model.CounterIndices)];

        // Where the disease-free state is empty, the start is the only sign of the population's size.
        var isEmpty = free.All(k => diseaseFree[k] == 0);
        var startSize = isEmpty ? free.Sum(k => Math.Abs(scenario.Initial?[k] ?? 0)) : 0;
        return new(scenario.Model, free, diseaseFree, size: Math.Max(startSize, capacities.Sum()));
    }

    private static TheoremCheck Theorem3(CompartmentalModel model, double populationSize) =>
        new("Theorem 3(i)", "compartmental.thm3.i", "no compartment turns negative", Assumptions.OfPositivity(model, populationSize));

    private static TheoremCheck Theorem4(ThresholdAssumptions assumptions, DelayAnalysis? delays, bool isSmooth)
    {
        List<Hypothesis> hypotheses = [.. assumptions.All, .. delays?.Positivity ?? []];
        if (!isSmooth)
        {
            hypotheses.Add(new("The rates are smooth at the disease-free state", false, "one jumps there"));
        }

        return new("Theorem 4(ii)(a)", "compartmental.thm4.ii.a", "a small infection dies out if R₀ < 1, and grows if R₀ > 1", hypotheses);
    }

    private static OrderedDictionary<string, double>? SensitivitiesOf(
        CompartmentalScenario scenario, DiseaseFreeState diseaseFree, ConstantThreshold threshold, double r0)
    {
        var model = scenario.Model;
        var hasPeopleInTransit = model.Delays.Count > 0 && diseaseFree.System.Totals.Count > 0;
        var delaysChangeR0 = threshold.FixedStayCompartments.Length > 0 || hasPeopleInTransit;
        var switchesOnState = model.Tape.Switches.Any(k => model.Tape.DependsOn(k, Dependence.State));
        return delaysChangeR0 || switchesOnState
            ? DifferencedSensitivities.Of(scenario, r0)
            : Sensitivities.Of(model, diseaseFree.State, diseaseFree.System, threshold.System, r0);
    }

    private static OrderedDictionary<string, double> ElasticitiesOf(
        CompartmentalModel model, OrderedDictionary<string, double> derivatives, double r0)
    {
        OrderedDictionary<string, double> elasticities = [];
        foreach (var (name, derivative) in derivatives)
        {
            // One per cent more of 0 changes nothing, even where R₀ has no derivative.
            var value = model.Parameters[name];
            elasticities[name] = value == 0 ? 0 : derivative * value / r0;
        }

        return elasticities;
    }

    private static IEnumerable<string> NotesOnR0(
        CompartmentalModel model, ConstantThreshold threshold, ReproductionNumber r0, ThresholdAssumptions assumptions)
    {
        if (r0.NoteIfNone is { } note)
        {
            yield return note;
            yield break;
        }

        var needed = assumptions.All;
        if (threshold.FixedStayCompartments.Length > 0)
        {
            var stays = string.Join(", ", threshold.FixedStayCompartments.Select(k => model.Compartments[k]));
            yield return $"The stay in {stays} has a fixed length, and R₀ counts the "
                + "infections over the whole of it. The paper's F and V take the flow that ends it for a transition, so their number, "
                + "\"R₀ with every delay at 0\", need not be a reproduction number here.";

            // R₀ is then not computed from the paper's V, so the assumption on V does not matter.
            needed = [.. needed.Where(assumption => assumption != assumptions.VIsMMatrix)];
        }

        foreach (var failed in needed.Where(assumption => assumption.Holds == false))
        {
            yield return $"R₀ need not be a threshold here, because an assumption fails: {failed.Statement} ({failed.Detail}).";
        }
    }

    private static IEnumerable<string> NotesOnCounters(CompartmentalModel model, Equilibrium[] points)
    {
        string[] leftOut = [.. model.Compartments.Where(name => points.Any(point => !point.State.ContainsKey(name)))];
        if (leftOut.Length > 0)
        {
            yield return $"Nothing depends on {string.Join(", ", leftOut)}. A compartment that only counts is left out of each "
                + "equilibrium that does not fix its value.";
        }
    }
}
