using Epi.Reference.Figures;
using Epi.Reference.Models;

namespace Epi.Reference.Waning;

/// <summary>The kinds of plot that the waning paper's figures are made of.</summary>
internal static class WaningPanels
{
    private const string Flow = "Share of the population per day";

    /// <summary>The paper's start and three of ours, since it does not list the perturbed ones.</summary>
    private static readonly Seir<double>[] Starts = [new(0.5, 0.3, 0.1, 0.1), new(0.6, 0.2, 0.1, 0.1), new(0.4, 0.3, 0.2, 0.1), new(0.45, 0.35, 0.05, 0.15)];

    public static string StartsReading { get; } = RunPlot.StartsReading(Starts);

    public static Panel Populations(WaningScenario scenario, string? label = null) => new RunPlot(scenario, label).Populations();

    public static Panel[] FromSeveralStarts(WaningScenario scenario) =>
        RunPlot.ByCompartment([.. Starts.Select((start, k) => new RunPlot(new WaningScenario(scenario.Model, start, scenario.Steps), $"start {k + 1}"))]);

    public static Panel Vaccination(WaningScenario scenario, string? label = null)
    {
        var plot = new RunPlot(scenario, label);
        return plot.Panel(Flow, plot.Curve("V", scenario.Run().Select(step => step.Vaccinated)));
    }

    /// <summary>Both sides of Theorem 1's third condition, LI ≤ V.</summary>
    public static Panel VaccinationAndLoss(WaningScenario scenario, string? label = null)
    {
        var plot = new RunPlot(scenario, label);
        return plot.Panel(
            Flow,
            plot.Curve("V", scenario.Run().Select(step => step.Vaccinated)),
            plot.Curve("LI", scenario.Run().Select(step => step.Lost), CurveStyle.Dashed));
    }

    /// <summary>K·S − LI, whose lower limit Theorem 3 bounds.</summary>
    public static Panel Gap(WaningScenario scenario)
    {
        var plot = new RunPlot(scenario);
        return plot.Panel(Flow, plot.Curve("V-LI", scenario.Run().Select(step => step.Vaccinated - step.Lost)), plot.Guide("zero", 0));
    }

    /// <summary>The gap after the first rush of vaccination, which dwarfs it in the whole run.</summary>
    public static Panel GapFrom(int day, WaningScenario scenario)
    {
        var late = scenario.Run().Skip(day).ToList();
        var days = Column.Of($"day (from {day})", late.Select(step => (double)step.Index));
        return new(
            "Day",
            Flow,
            new Curve("V-LI", days, Column.Of($"V-LI (from {day})", late.Select(step => step.Vaccinated - step.Lost))),
            new Curve("zero", days, Column.Of($"zero (from {day})", late.Select(_ => 0.0)), CurveStyle.Guide))
        { Title = $"From day {day}, enlarged" };
    }
}
