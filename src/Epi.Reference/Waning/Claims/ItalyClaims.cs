using Epi.Reference.Claims;

namespace Epi.Reference.Waning;

/// <summary>The comparison with Italy's data. Its quantities need only the three published figures.</summary>
internal static class ItalyClaims
{
    private static readonly string ScenarioPath = WaningCases.CasePath("2.1");

    public static IReadOnlyList<Claim> All { get; } =
    [
        Claim.Underspecified(
            "waning.case2.1",
            "Case 2.1",
            "With β = 0.2, βᵉ = β/1.3, μ = 1/6 and γ = 0.04, the model describes Italy's COVID-19 cases for 145 days from 2020-02-26.",
            Evidence.Tested,
            "ItalyExample.Infectious",
            "The paper names neither the series nor a measure of error. We compare I, times the 240,240 people of the start, "
            + "with the official active cases (totale_positivi), and take 2020-02-26 as day 0.") with
        {
            Note = "The model has the wave's shape, but peaks later and higher than the data. `epiref fit` gives its error, and a refit.",
            ScenarioPath = ScenarioPath,
            Quantities =
            [
                new("Model's peak, in people", () => ItalyExample.Infectious.Max()),
                new("Published peak, in people", () => PublishedPeak.Count),
                new("Day of the model's peak", () => ItalyExample.Infectious.Index().MaxBy(day => day.Item).Index),
                new("Day of the published peak", () => PublishedPeak.Day),
            ],
        },
        Claim.Underspecified(
            "waning.fig15",
            "Figure 15",
            "The infectious of Case 2.1 are drawn in people, together with the cases that Italy reported.",
            Evidence.Tested,
            "ItalyFigure.Compute",
            "As for Case 2.1: 240,240·I against the official active cases. "
            + "Without that series, three published figures stand in for it.") with
        {
            Note = "Judged from the paper's text, not from its image.",
            ScenarioPath = ScenarioPath,
        },
    ];

    private static (int Day, double Count) PublishedPeak =>
        ItalyManifest.Published.Window(ItalyExample.Start, ItalyExample.Days).MaxBy(day => day.Count);
}
