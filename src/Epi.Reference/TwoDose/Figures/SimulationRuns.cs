using Epi.Reference.Models;
using static Epi.Reference.TwoDose.TwoDoseCases;

namespace Epi.Reference.TwoDose;

/// <summary>A run under the label that it has in a figure's legend.</summary>
internal sealed record LabelledRun(string Label, TwoDoseScenario Scenario);

/// <summary>The runs that Section 5 compares.</summary>
internal static class SimulationRuns
{
    /// <summary>The end of the time axis of Figures 7 and 8.</summary>
    private const int LongAxis = 250;

    /// <summary>The paper's start and three of ours, since it does not list those of Figure 9.</summary>
    public static IReadOnlyList<Seir<double>> Starts { get; } =
        [Case("fig9").Initial, new(0.85, 0.15, 0, 0), new(0.6, 0.1, 0.1, 0.2), new(0.4, 0.01, 0, 0.59)];

    public static LabelledRun[] ByStartDay =>
        [.. Label([Case("fig2"), Case("fig3-day29"), Case("fig3-day59")], model => $"from day {model.GainFrom.Show()}")];

    public static LabelledRun[] ByGain =>
        [.. Label([AtGain(0.005), AtGain(0.01), AtGain(0.015)], model => $"K = {model.Gain.Limit.Show()}")];

    public static LabelledRun[] BySpacing =>
        [.. Label([AtLag(10), AtLag(14), AtLag(17), AtLag(21)], model => $"d1 + d2 = {model.Doses.Lag.Show()}")];

    public static LabelledRun[] ByDoseCount =>
        [new("two doses", Vary("fig2", model => model, LongAxis)), new("one dose", Case("fig8-single-dose"))];

    public static LabelledRun[] ByInitialState =>
        [.. Starts.Select((start, k) => new LabelledRun($"start {k + 1}", new(Case("fig9").Model, start, LongAxis)))];

    /// <summary>Every run of Figures 1-8.</summary>
    public static IEnumerable<TwoDoseScenario> All =>
        ByStartDay.Concat(ByGain).Concat(BySpacing).Concat(ByDoseCount).Select(run => run.Scenario).Prepend(Case("fig1"));

    /// <summary>Figure 8's other reading: the single dose acts after d2 days.</summary>
    public static TwoDoseScenario PromptSingleDose => Vary("fig8-single-dose", model => WithSpacing(model, 0));

    public static TwoDoseScenario AtGain(double gain) => Vary("fig2", model => model with { Gain = gain });

    private static TwoDoseScenario AtLag(int lag) => Vary("fig2", model => WithSpacing(model, lag - model.Doses.D2), LongAxis);

    private static TwoDoseModel<double> WithSpacing(TwoDoseModel<double> model, int d1) =>
        model with { Doses = new(model.Doses.Rho1, model.Doses.Rho2, d1, model.Doses.D2) };

    private static TwoDoseScenario Vary(string name, Func<TwoDoseModel<double>, TwoDoseModel<double>> change, int? steps = null)
    {
        var scenario = Case(name);
        return new(change(scenario.Model), scenario.Initial, steps ?? scenario.Steps);
    }

    private static IEnumerable<LabelledRun> Label(TwoDoseScenario[] scenarios, Func<TwoDoseModel<double>, string> label) =>
        scenarios.Select(scenario => new LabelledRun(label(scenario.Model), scenario));
}
