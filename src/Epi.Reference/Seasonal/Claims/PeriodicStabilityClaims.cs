using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;
using static Epi.Reference.Seasonal.SeasonalCases;

namespace Epi.Reference.Seasonal;

/// <summary>Section 5, and what Section 6 says of the main example's stability.</summary>
internal static class PeriodicStabilityClaims
{
    private const string Jacobians = "SeasonalStability.Jacobians", Multiplier = "CycleStability.DiseaseFreeMultiplier";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Holds(
            "seasonal.eq39",
            "Equation 39",
            "The displayed matrix is the Jacobian at each moment of the periodic disease-free state.",
            Proved,
            Jacobians)
            with { Note = "As in equation 19, it counts the delayed I as the present one." },
        Holds("seasonal.eq41", "Equations 40-42",
            "At a fixed time that matrix has the four displayed eigenvalues, and they are all negative just when R₀(t) < 1.", Proved,
            Jacobians),
        Holds("seasonal.prop3", "Proposition 3",
            "If R₀(t) stays below 1, the periodic disease-free state is locally asymptotically stable for short delays.", Proved,
            Multiplier) with
        {
            Reading = "R₀(t) has an upper bound below 1. For continuous β and V_c that is the paper's condition.",
            Note = "It is stable for every delay: near that state the delay reaches neither E nor I, and a fixed weighted sum of those two "
                + "falls at all times.",
        },
        Underspecified("seasonal.prop3_proof", "Proof of Proposition 3",
            "For the periodic linearization to be stable, its eigenvalues at each fixed time must be negative.", Tested, Multiplier,
            reading: "Negative eigenvalues are enough for this model. They are not needed: "
                + "with β = 12·(1 + 0.5·cos 2πt) in the main example, R₀(t) passes 1 every year and the infection still dies out.") with
        {
            Note = "In other periodic systems, even those with no negative coupling, such eigenvalues do not give stability. "
                + "Here they do because only one entry of the block of E and I varies, so one stable constant matrix bounds it.",
            Quantities =
            [
                new("greatest R₀(t) with that β", () => new DiseaseFreeCycle(WithMeanBeta(12)).ReproductionRange().Greatest),
                new("yearly multiplier of a small infection with that β", () => CycleStability.DiseaseFreeMultiplier(WithMeanBeta(12))),
            ],
        },
        Holds("seasonal.sec6_r0", "Section 6, before Figure 1", "In the main example R₀(t) is always above 1, and the infection lasts.",
            Tested, "DiseaseFreeCycle.ReproductionRange") with
        {
            Note =
                "The paper credits Section 5, which treats only R₀(t) < 1. The bound that proves Proposition 3 also works the other way.",
            ScenarioPath = CasePath("fig1"),
            Quantities =
            [
                new("least R₀(t)", () => new DiseaseFreeCycle(Main).ReproductionRange().Least),
                new("greatest R₀(t)", () => new DiseaseFreeCycle(Main).ReproductionRange().Greatest),
                new("yearly multiplier of a small infection", () => CycleStability.DiseaseFreeMultiplier(Main)),
            ],
        },
        Holds("seasonal.sec6_attract", "Section 6", "The main example tends to a stable state that repeats every year.",
            Tested, "SeasonalCycle.FloquetMultipliers") with
        {
            Note = "Shown near the cycle and from the paper's start, not from every start. The largest multiplier is exp(−b2), twice.",
            ScenarioPath = CasePath("fig1"),
            Quantities =
            [
                new("largest Floquet multiplier", () => Main.FindCycle().FloquetMultipliers()![0].Magnitude),
                new("modulus of the largest complex pair", () =>
                    Main.FindCycle().FloquetMultipliers()!.First(value => value.Imaginary > 0.01).Magnitude),
            ],
        },
    ];

    private static SeasonalModel Main => Case("fig1").Model;

    /// <summary>The main example with β scaled to another mean.</summary>
    public static SeasonalModel WithMeanBeta(double mean) => Main with { Beta = Forcing.Cosine(mean, mean / 2) };
}
