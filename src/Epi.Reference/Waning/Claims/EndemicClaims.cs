using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;
using static Epi.Reference.Waning.WaningCases;

namespace Epi.Reference.Waning;

/// <summary>Section 4.2: Theorem 5 and Remark 8.</summary>
internal static class EndemicClaims
{
    private const string Roots = "WaningStability.CharacteristicPolynomial", Endemic = "WaningClosedForms.Endemic",
        Step = "WaningEquations.Step";

    private const string LocalRepair =
        "The endemic point is locally stable when all roots of the full delayed system lie inside the unit circle.";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Refuted("waning.abstract.endemic", "Abstract; Sections 1 and 6",
            "Above β_c the endemic point attracts every run, and no oscillation lasts.", Exact, Roots, Impact.Substantive,
            witness: "β = βᵉ = 3/2, μ = γ = 1, K = 0, and the constant law with a = 1/5, d1 = 2, d2 = 0. "
                + "β_c is 1/2, the endemic point is unstable, and the run from (0.3, 0.1, 0.1, 0.5) stays non-negative and keeps swinging. "
                + "Case 2.3 with a = 0.003 is unstable too.",
            repair: LocalRepair) with
        {
            Cause = WaningCauses.EndemicStability,
            ScenarioPath = WitnessPath("endemic-cycle"),
            Quantities =
            [
                new("largest modulus of the witness's roots", () => Witness("endemic-cycle").EndemicRadius()),
                new("lasting swing of its I", () => Witness("endemic-cycle").LateSwing(x => x.I)),
            ],
        },
        Refuted("waning.thm5", "Theorem 5",
            "If V stays in [0, 1], the gain converges, liminf (K·S − LI) ≥ 0 and β > β_c, every non-negative start tends to the "
            + "endemic point.",
            Proved, Roots, Impact.Substantive,
            witness: "Case 1.6 from (1, 0, 0, 0) meets every hypothesis and never moves. Leaving out such starts does not help: "
                + "no run that meets the liminf hypothesis can tend to the endemic point.",
            repair: LocalRepair) with
        {
            Cause = WaningCauses.EndemicStability,
            ScenarioPath = CasePath("1.6"),
            Quantities = [new("limit of K·S − LI in Case 1.6", () => Case("1.6").LateSurplus())],
        },
        Holds("waning.eq41.identity", "Equation 41", "In one step S + E changes by LI − V − μ·E.", Proved, Step),
        Refuted("waning.eq41.sign", "Equation 41", "Under Theorem 5's hypotheses S + E rises at no step.", Proved, Step, Impact.Wording,
            witness: "Case 1.6's rates with a = 1/10, d1 = 1 and d2 = 0, from (1/2, 0, 0, 1/2) with R held before step 0: "
                + "S + E rises by 1/20.",
            repair: "It does not rise at a step where LI ≤ V; the hypothesis promises that only in the limit.")
            with { Cause = WaningCauses.EndemicStability },
        Holds("waning.rem8.v", "Remark 8", "At the endemic point V ≤ 1 for K ≤ β·(μ + λ·γ)/(γ·μ).", Proved, Endemic),
        Holds("waning.eq42", "Equation 42", "The displayed inequality says that K·S_end ≥ A·R_end.", Proved, Endemic),
        Erratum("waning.eq43", "Equation 43", "K is at least the minimum of A·(β·(μ + γ·λ) − μ·γ)/(γ·μ) and 0.", Proved, Endemic,
            repair: "Take the maximum; the minimum asks nothing of K.")
            with { Note = "With the maximum the bound is the same as β ≤ β_c, the opposite of Theorem 5's hypothesis." },
        Erratum("waning.eq44", "Equation 44", "K lies between equation 43's minimum and β·(μ + λ·γ)/(γ·μ).", Proved, Endemic,
            repair: "Take the maximum, as in equation 43."),
        Holds("waning.rem8.cvf", "Remark 8, end",
            "The lower bound's expression turns positive at β_cvf = μ·γ/(μ + γ·λ), the threshold without vaccination.",
            Proved, "WaningClosedForms.VaccinationFreeCriticalBeta"),
    ];
}
