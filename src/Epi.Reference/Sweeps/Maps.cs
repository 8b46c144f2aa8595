using Epi.Reference.Figures;
using Epi.Reference.TwoDose;
using Epi.Reference.Waning;

namespace Epi.Reference.Sweeps;

/// <summary>The report's maps: where in the parameters each of three things happens.</summary>
internal static class Maps
{
    /// <summary>Next to the threshold, the endemic I is a thousand times this, and a dying one far below it.</summary>
    public const double Persisting = 1e-7;

    public static IReadOnlyList<FigureRecipe> All { get; } =
        [new("waning.map-threshold", Threshold), new("waning.map-oscillation", Oscillation), new("twodose.map-negative", Negative)];

    /// <summary>Case 2.3 with βᵉ = 0, so that varying β alone keeps the ratio at which β_c is defined.</summary>
    public static WaningScenario Italy => new(WaningCases.Case("2.3").Model with { BetaE = 0 }, WaningCases.Case("2.3").Initial, 30_000);

    public static Sweep Outcomes => new(Italy, [new("gain", 0, 0.05, 41), new("beta", 0.01, 0.4, 40)], SweepMeasure.FinalI);

    private static Figure Threshold()
    {
        var (sweep, model) = (Outcomes, Italy.Model);
        var map = SweepPlot.Run(sweep)
            .Map("Gain K (per day)", "Transmission rate β (per day)", ("dies out", row => row[2] < Persisting), ("persists", _ => true));
        double[] gains = [sweep.Axes[0].From, sweep.Axes[0].To];
        var critical = new Curve(
            "β_c",
            Column.Of("gain", gains),
            Column.Of("critical beta", gains.Select(gain => (model with { Gain = gain }).ClosedForms().CriticalBeta)));
        return new(
            "Simulated outcomes and the threshold β_c",
            $"Each cell is a run of Case 2.3 with βᵉ = 0 for {Italy.Steps.Show()} days. "
            + $"The infection persists if I ends above {Persisting.Show()}.",
            map with { Curves = [.. map.Curves, critical] });
    }

    private static Figure Oscillation()
    {
        var example = WaningCases.Case("1.1");
        var scenario = new WaningScenario(example.Model with { Law = WaningLaw.Constant(0.01, 20, 0) }, example.Initial, 0);
        var sweep = new Sweep(scenario, [new("a", 0.004, 0.16, 40), new("beta", 0.02, 1.46, 37)], SweepMeasure.Stable, SweepMeasure.Radius);
        return new(
            "Where the endemic point oscillates",
            "Example 1 with βᵉ = 1/6, no vaccination, and immunity that is lost after 20 days. With these rates R₀ is above 1 for every β. "
                + "Each cell is judged by the roots of the full delayed system; the paper's abstract expects stability in all of them.",
            SweepPlot.Run(sweep).Map(
                "Rate of waning a (per day)",
                "Transmission rate β (per day)",
                ("stable", row => row[2] == 1),
                ("oscillations grow", _ => true)));
    }

    private static Figure Negative()
    {
        var example = TwoDoseCases.Case("fig2");
        var sweep = new Sweep(
            new TwoDoseScenario(example.Model, example.Initial, 500),
            [new("gain", 0, 0.03, 61), new("gainFrom", 0, 100, 51)],
            SweepMeasure.Smallest);
        var map = SweepPlot.Run(sweep).Map(
            "Gain K (per day)", "First day of vaccination", ("stays non-negative", row => row[2] >= 0), ("S turns negative", _ => true));
        var limit = new GainBounds(1, example.Model.Doses).NonNegativeLimit!.Value;
        var guide = new Curve(
            "limit without infection", Column.Of("limit", [limit, limit]), Column.Of("day", [sweep.Axes[1].From, sweep.Axes[1].To]));
        return new(
            "Where the doses overdraw S",
            "Each cell is a run of Section 5's parameters for 500 days. Doses that were sized before the epidemic drains S overdraw it at "
            + "gains far below the limit that holds without infection.",
            map with { Curves = [.. map.Curves, guide] });
    }
}
