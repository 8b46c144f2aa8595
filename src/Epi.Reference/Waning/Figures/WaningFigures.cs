using Epi.Reference.Figures;
using static Epi.Reference.Waning.WaningCases;
using static Epi.Reference.Waning.WaningPanels;

namespace Epi.Reference.Waning;

/// <summary>Figures 1-19, recomputed from the paper's text, and then our own.</summary>
internal static class WaningFigures
{
    private const string Horizon = "The number of days is our choice.";
    private const string Delayed = "We take R as 0 before day 0. " + Horizon;
    private const string Ratio = "The paper does not restate βᵉ; we keep β/3. " + Delayed;
    private const string Italy = "Values are shares of 240,240 people. " + Delayed;

    public static IReadOnlyList<FigureRecipe> All { get; } =
    [
        Numbered(1, "Case 1.1: no vaccination and no waning",
            $"The epidemic ends with some people still susceptible. {Horizon}", () => [Populations(Case("1.1"))]),
        Numbered(2, "Case 1.2: vaccination at two gains",
            $"The larger gain empties S sooner, and moves E and I little. {Horizon}", () => AtBothGains(Populations)),
        Numbered(3, "Case 1.2: the vaccination V = K·S",
            $"The larger gain gives the higher peak and total, but the lower V from day 2 on. {Horizon}",
            () => [Overlay(AtBothGains(Vaccination))]),
        Numbered(4, "Case 1.2: K = 0.5 from four starts",
            $"Every run ends with everyone immune. {StartsReading} {Horizon}", () => FromSeveralStarts(Case("1.2b"))),
        Numbered(5, "Case 1.3: vaccination and exponential waning",
            $"The run tends to the disease-free point. We read the printed α as a. {Delayed}", () => [Populations(Case("1.3"))]),
        Numbered(6, "Case 1.3: Condition 3 of Theorem 1",
            $"The loss of immunity LI stays below the vaccination V. We draw both sides. {Delayed}",
            () => [VaccinationAndLoss(Case("1.3"))]),
        Numbered(7, "Case 1.4: vaccination and constant waning",
            $"The paper states K = 0.1, but its printed limit is that of K = 0.025, so we draw both. {Delayed}", () => Case14(Populations)),
        Numbered(8, "Case 1.4: Condition 3 of Theorem 1",
            $"LI stays below V at both of Figure 7's gains. We draw both sides. {Delayed}", () => Case14(VaccinationAndLoss)),
        Numbered(9, "Case 1.5: a start outside Theorem 1's bounds",
            $"No compartment turns negative, so the bounds are not necessary. {Horizon}", () => [Populations(Case("1.5"))]),
        Numbered(10, "Case 1.6: constant waning and no vaccination",
            $"Waning starts on day 180, and a damped oscillation leads to the endemic point. {Ratio}", () => [Populations(Case("1.6"))]),
        Numbered(11, "Case 1.6 from four starts",
            $"Every run tends to the endemic point. {StartsReading} {Ratio}", () => FromSeveralStarts(Case("1.6"))),
        Numbered(12, "Case 1.7: constant waning and vaccination",
            $"With K = 0.1, Case 1.6 ends free of disease. {Ratio}", () => [Populations(Case("1.7"))]),
        Numbered(13, "Case 1.7: the vaccination V = K·S",
            $"Vaccination never stops, since it must make up for waning. {Ratio}", () => [Vaccination(Case("1.7"))]),
        Numbered(14, "Case 1.7: the condition of Theorem 3",
            $"K·S − LI keeps changing sign as it tends to 0. {Ratio}", () => [Gap(Case("1.7")), Gap(Case("1.7"), from: 100)]),
        new(FigureRecipe.IdOf(WaningPaper.ModelKey, 15), ItalyFigure.Compute),
        Numbered(16, "Case 2.2: Italy with exponential waning",
            $"The infection returns and settles at an endemic level. {Italy}", () => [Populations(Case("2.2"))]),
        Numbered(17, "Case 2.3: Italy with constant waning",
            $"The infection returns and settles at an endemic level. {Italy}", () => [Populations(Case("2.3"))]),
        Numbered(18, "Case 2.4: Italy with waning, and vaccination from day 180",
            $"Only S and R remain in the end. The first vaccinated step is from day 180 to 181. {Italy}", () => [Populations(Case("2.4"))]),
        Numbered(19, "Case 2.4: the vaccination V = K·S",
            $"The first vaccinated step is from day 180 to 181. {Italy}", () => [Vaccination(Case("2.4"))]),
        .. WitnessFigures.All,
    ];

    public static Figure Compute(int number) => FigureRecipe.ComputeNumbered(All, WaningPaper.ModelKey, number);

    private static FigureRecipe Numbered(int number, string title, string caption, Func<Panel[]> panels) =>
        FigureRecipe.Numbered(WaningPaper.ModelKey, number, title, caption, panels);

    private static Panel[] AtBothGains(Func<WaningScenario, string, Panel> draw) => PerGain(draw, Case("1.2a"), Case("1.2b"));

    private static Panel[] Case14(Func<WaningScenario, string, Panel> draw)
    {
        // The smaller gain needs 300 days to come close to its limit.
        const int Days = 300;
        var stated = Case("1.4");
        return PerGain(draw, new(stated.Model, stated.Initial, Days), new(stated.Model with { Gain = 0.025 }, stated.Initial, Days));
    }

    private static Panel[] PerGain(Func<WaningScenario, string, Panel> draw, params WaningScenario[] scenarios) =>
        [.. scenarios.Select(scenario => draw(scenario, $"K = {scenario.Model.Gain.Limit.Show()}"))];
}
