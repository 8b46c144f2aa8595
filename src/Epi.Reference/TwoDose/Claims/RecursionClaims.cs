using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;

namespace Epi.Reference.TwoDose;

/// <summary>Appendix A1: Theorems A1 and A2, and their corollaries.</summary>
internal static class RecursionClaims
{
    private const string Run = "DelayedRecursion.Run", PartI = "GainBounds.TheoremA1i";
    private const string Valid = "Under part (ii), or under part (i) with its lower limit and a ≤ 1.";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Holds("twodose.eqA3", "Equations A2-A6, A37",
            "The recursion A1 has the characteristic polynomial p(z) = z^{d1+d2}·(z − a) + K·(ρ2·z^{d1} + ρ1).",
            Proved, "DelayedRecursion.CharacteristicPolynomial")
            with { Note = "The companion form and its solution, equations A12-A15, are checked for d1 = 3 and d2 = 2 only." },
        Holds(
            "twodose.eqA8",
            "Equations A7-A9",
            "By Rouché's theorem, p is stable if |a − (ρ1 + ρ2)·K| < 1 and |K|·f(K) < 1.",
            Exact,
            "RoucheComparison.Admits"),
        Holds("twodose.thmA1.i", "Theorem A1(i), for −1 < a ≤ 1",
            "The recursion is stable for every gain below K̄ and above both −K̄ and (a − 1)/(ρ1 + ρ2).", Exact, PartI) with
        {
            Reading = "K̄ is the supremum over y ≥ 0, where f is defined. For a above 1, see twodose.thmA1.i.gap.",
            ScenarioPath = TwoDoseCases.CasePath("fig2"),
            Quantities =
            [
                new("K̄ for Section 5's doses", () => Section5.TheoremA1i!.Value),
                new("the exact limit K*", () => Section5.StabilityLimit!.Value),
                new("the largest gain that keeps S non-negative without infection", () => Section5.NonNegativeLimit!.Value),
            ],
        },
        Refuted("twodose.thmA1.i.zero", "Theorem A1(i), \"in particular\"", "Every gain from 0 up to K̄ is stable.", Exact, PartI,
            Impact.EdgeCase,
            witness: "With a = 1 and Section 5's doses K̄ is positive, but K = 0 leaves x where it starts.",
            repair: "Keep the lower limit, K > (a − 1)/(ρ1 + ρ2)."),
        Refuted("twodose.thmA1.i.gap", "Theorem A1(i), for a > 1", "Whatever a is, every gain between (a − 1)/(ρ1 + ρ2) and K̄ is stable.",
            Certified, PartI, Impact.EdgeCase,
            witness: "a = 4/3, ρ1 = 1/4, ρ2 = 3/4, d1 = 8 and d2 = 1. The gain 1/2 is in that range and unstable: "
                + "the gains that pass Rouché's test do not reach down to the lower limit.",
            repair: "Ask for a ≤ 1, as the epidemic theorems do, or test equation A8 at the gain itself.") with
        {
            Quantities =
            [
                new("K̄", () => new GainBounds(4.0 / 3, GapDoses).TheoremA1i!.Value),
                new("largest modulus of the roots", () => DiscClaims.Radius(new(4.0 / 3, 0.5, GapDoses))),
            ],
        },
        Holds("twodose.thmA1.ii", "Theorem A1(ii); equation A11",
            "For |a| < 1 it is stable if |K|·|ρ2·z^{−d2} + ρ1·z^{−d1−d2}| < |z − a| all round the unit circle.", Exact,
            "GainBounds.TheoremA1ii")
            with { Note = "For a ≥ 0 this is |K| < (1 − a)/(ρ1 + ρ2), whatever the delays. It is silent at the paper's own a = 1." },
        Holds(
            "twodose.thmA1.iii",
            "Theorem A1(iii)",
            "For those gains, x tends to 0 if the forcing does.",
            Tested,
            Run) with { Reading = Valid },
        Holds(
            "twodose.thmA1.iv", "Theorem A1(iv)", "For those gains, x is bounded if the forcing is.", Tested, Run) with { Reading = Valid },
        Erratum("twodose.eqA16", "Equations A16-A17", "The response to the forcing is bounded by a geometric sum that runs to infinity.",
            Exact, Run,
            repair: "The sums stop at the step before the present one. Past it the exponents are negative, and the terms grow."),
        Holds("twodose.corA1", "Corollary A1", "If a_k and K_k tend to values that Theorem A1 covers, x still tends to 0.", Tested, Run)
            with { Reading = Valid, Note = "The corollary also assumes the rates of convergence in A21. Our tests do not impose them." },
        Holds("twodose.corA2", "Corollary A2",
            "From x_0 ≥ 0, x tends to 0 if the losses 1 − a_k are in [0, 1] and tend to 0 with an infinite sum, "
            + "and the doses' term is a non-negative excess with a finite sum.", Exact, Run)
            with { Note = "These hypotheses make the gain K_k negative or 0, so they do not describe a vaccination." },
        Holds("twodose.thmA2.i", "Theorem A2(i), b > 0",
            "If x_{k+1} = (1 + ã_k)·x_k + b + b̃_k with x_0 > 0, b > 0 and non-negative perturbations, x is unbounded.", Proved, Run),
        Refuted("twodose.thmA2.i.bounded", "Theorem A2(i), b = 0; equation A29", "With b = 0, conditions A26 and A27 keep x bounded.",
            Exact, Run, Impact.Substantive,
            witness: "x_0 = 1, b̃ = 0 and ã_k = 1/((k + 2)·x_k) meet them, and make x_k the harmonic number 1 + 1/2 + … + 1/(k + 1).",
            repair: "Ask that the ã_k have a finite sum. Then x ≤ (x_0 + Σ b̃)·exp(Σ ã).") with { Cause = TwoDoseCauses.ShrinkingTerms },
        Refuted("twodose.eqA31", "Equations A30-A31", "Under conditions A25-A27, x_k − x_0 − k·b stays bounded.", Exact, Run,
            Impact.Wording,
            witness: "The same perturbations with b = 1 make it 1/2 + … + 1/(k + 1).",
            repair: "It is never negative, which is all that the proof for b > 0 needs.") with { Cause = TwoDoseCauses.ShrinkingTerms },
        Holds(
            "twodose.thmA2.ii",
            "Theorem A2(ii)",
            "With x_0 > 0, b > 0, b̃_k ≥ 0 and ã_k in [−1, 0], x can converge only if the ã_k add up to −∞.",
            Proved,
            Run)
            with { Note = "The limit cannot be 0, since no step ends below b." },
    ];

    private static GainBounds Section5 => new(1, TwoDoseCases.Case("fig2").Model.Doses);

    private static Doses<double> GapDoses => new(0.25, 0.75, 8, 1);
}
