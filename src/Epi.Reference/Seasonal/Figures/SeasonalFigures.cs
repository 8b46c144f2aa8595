using Epi.Reference.Figures;
using static Epi.Reference.Seasonal.CyclePanels;
using static Epi.Reference.Seasonal.ExampleMeasures;

namespace Epi.Reference.Seasonal;

/// <summary>Figures 1-4, recomputed from the paper's text, and then our own.</summary>
internal static class SeasonalFigures
{
    public const string StepReading =
        "The paper does not say when V_c switches. We set it to 1 in the first half of each year, which keeps its mean at 1/2.";
    public const string PulseReading = "We read each impulse as moving half of S to R at once, with no vaccination at birth.";
    public const string PhaseReading = "The paper gives no range for Φ. We take a full turn.";

    public static IReadOnlyList<FigureRecipe> All { get; } =
    [
        Numbered(1, "The periodic state when transmission and vaccination are cosines",
            "Each compartment swings around its mean, which is near the endemic point of the mean parameters but not at it. "
            + "By harmonic balance. The window of two years and the layout are our choice.",
            () => WithLevels(CycleOf("fig1"))),
        Numbered(2, "The periodic state when vaccination is a square wave",
            "The state is close to Figure 1's. We follow the text, with a seasonal β, where the paper's caption has a constant one. "
            + $"{StepReading} By harmonic balance, to order {Harmonics.Show()}.",
            () => [Steps(SeasonalCases.Case("fig2").Model.Coverage), .. Compartments(CycleOf("fig2"))]),
        Numbered(3, "The periodic state under yearly campaigns, with β = 800",
            $"S and R jump at each campaign, and the infection persists. {PulseReading} "
            + $"These are the last two years of a run of {LongRun.SettlingYears.Show()}, because a Fourier series rings at a jump.",
            () => Compartments(LongRun.Pulsed)),
        Numbered(4, "The maximum and the mean of I, against the phase of vaccination",
            $"Both depend on the phase, but slightly: note the narrow axes. {PhaseReading} By harmonic balance.", AgainstPhase),
        new("seasonal.decay", FindingFigures.Decay),
        new("seasonal.negative-r", FindingFigures.NegativeR),
        new("seasonal.long-immunity", FindingFigures.LongImmunity),
    ];

    public static Figure Compute(int number) => FigureRecipe.ComputeNumbered(All, SeasonalPaper.ModelKey, number);

    private static FigureRecipe Numbered(int number, string title, string caption, Func<Panel[]> panels) =>
        FigureRecipe.Numbered(SeasonalPaper.ModelKey, number, title, caption, panels);
}
