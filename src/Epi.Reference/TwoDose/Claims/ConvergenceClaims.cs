using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;
using static Epi.Reference.TwoDose.TwoDoseCases;

namespace Epi.Reference.TwoDose;

/// <summary>Theorems 2-4, Section 4 and Remark 3.</summary>
internal static class ConvergenceClaims
{
    private const string Step = "TwoDoseEquations.Step", Run = "TwoDoseModel.Run", Block = "TwoDoseStability.InfectiveBlock";
    private const string Critical = "TwoDoseClosedForms.CriticalBeta", Stationary = "TwoDoseClosedForms.Stationary";
    private const string Reproduction = "TwoDoseClosedForms.R0", Draining = "Ask for a < 1 or K > 0 in place of K ≠ a/(ρ1 + ρ2).";

    // Figure 1's infection is below 1e-40 by then.
    private const int Settled = 3000;

    private static readonly Quantity SusceptiblesLeft = new("The limit of S in Figure 1", () => SusceptibleAt("fig1", Settled));

    public static IReadOnlyList<Claim> All { get; } =
    [
        Holds("twodose.thm2", "Theorem 2", "Under (13) and (15), S tends to a limit S_df ≥ 0, which can depend on the start.", Proved, Step)
            with { Note = "For E and I to vanish as well, μ and γ must be positive.", Quantities = [SusceptiblesLeft] },
        Refuted("twodose.thm2.sdf", "Theorem 2", "Under (13) and (15), the limit of S is 0 unless K = a/(ρ1 + ρ2).", Proved, Run,
            Impact.Substantive,
            witness: "With a = 1, K = 0 and no infection, S never moves. The paper's Figure 1, with infection, also ends with S above 0.",
            repair: "The exception is K = (a − 1)/(ρ1 + ρ2), so the limit is 0 if a < 1 or K > 0. A dropped −1 would explain it.")
            with { Cause = TwoDoseCauses.SusceptiblesRemain, ScenarioPath = CasePath("fig1"), Quantities = [SusceptiblesLeft] },
        Refuted("twodose.thm2.N", "Theorem 2; equation 19", "Under Theorem 2's hypotheses the total converges.", Exact, Run,
            Impact.EdgeCase,
            witness: "Without infection, take K_k = 1/(k + 1), d1 = d2 = 1, ρ1 = ρ2 = 1/2 and a_k = 1 + (K_{k−1} + K_{k−2})/2, "
                + "which tends to 1. S stays 1, and the total grows like the harmonic series.",
            repair: "Ask for a < 1 or K > 0 in the limit, or for a finite sum of |a_k − 1|."),
        Erratum("twodose.thm2.proof", "Proof of Theorem 2", "The proof recalls the hypothesis as ρ1 + ρ2 ≥ 1.", Exact,
            "TwoDoseHypotheses.Check",
            repair: "The hypothesis is ρ1 + ρ2 ≤ 1, which Section 5 meets."),
        Erratum("twodose.thm3.1", "Theorem 3, assumption 1", "The gain K_k is at most a_k/(I_k + λ_k·E_k).", Proved,
            "TwoDoseHypotheses.Check",
            repair: "The bound is on β_k, as in Theorems 1 and 2. Nothing depends on it, since (15) implies it wherever S is positive."),
        Refuted("twodose.thm3.rates", "Theorem 3 and its proof", "The infection dies out for all μ and γ in [0, 1).", Proved, Step,
            Impact.EdgeCase,
            witness: "With γ = 0, I never falls, and with μ = 0, E never does. "
                + "The other hypotheses hold for a = 1/2, K = 0 and S_0 = I_0 = 1/2.",
            repair: "Take μ and γ in (0, 1).") with { ScenarioPath = CasePath("witness-no-recovery") },
        Refuted("twodose.thm3.2", "Theorem 3, assumptions 1 and 2",
            "If (15) holds, (13) is strict and K ≠ a/(ρ1 + ρ2), then S, E and I tend to 0.",
            Proved, Run, Impact.Substantive,
            witness: "Figure 1 meets every hypothesis. Its force of infection is at most 0.2 and adds up to at most β/γ + βᵉ/μ = 77/13, "
                + "so S never falls below S_0·0.8^{385/13}, which is positive.",
            repair: Draining) with
            {
                Cause = TwoDoseCauses.SusceptiblesRemain,
                ScenarioPath = CasePath("fig1"),
                Quantities = [SusceptiblesLeft],
            },
        Holds(
            "twodose.thm3.3",
            "Theorem 3, assumptions 1 and 3; equations 20-22",
            "If (15) holds and 0 < K < min(K̄, 1), then S, E and I tend to 0.",
            Tested,
            Run)
            with { Note = "For positive μ and γ. The paper also assumes (22). Given (15), any positive gain will do; "
                + "and K < K̄ does not give (15)." },
        Holds(
            "twodose.thm3.4",
            "Theorem 3, assumptions 1 and 4; equation 23",
            "So they do if (15) holds, a < 1 and K is within the bound (23).",
            Tested,
            Run)
            with { Note = "For positive μ and γ. The paper also assumes (22). Given (15), a < 1 is enough." },
        Holds(
            "twodose.thm3.5",
            "Theorem 3, assumptions 1 and 5; equation 24",
            "So they do if (15) holds, a < 1 and K is within the bound (24).",
            Tested,
            Run)
            with { Note = "For positive μ and γ. It holds because (15) and a < 1 are enough; for the bound itself see twodose.thmA3.ii." },
        Underspecified("twodose.thm3.gas", "Theorem 3, conclusion", "The state (0, 0, 0, N_df) is globally asymptotically stable.", Tested,
            Run,
            reading: "S, E and I tend to 0 and the total converges, to a value that depends on the start unless a = 1 throughout. "
                + "Every (0, 0, 0, R) is an equilibrium, so no one of them attracts all runs."),
        Holds("twodose.eq25", "Equation 25",
            "E and I advance by the matrix with rows (1 − μ + βᵉ·S, β·S) and (μ, 1 − γ), whose roots at S = 0 are 1 − μ and 1 − γ.", Proved,
            Block),
        NotCheckable("twodose.eq26", "Equation 26", "A norm of E and I shrinks along a subsequence of steps.",
            reason: "Neither the norm nor the subsequence is given. Its conclusion is tested with twodose.thm3.3 to twodose.thm3.5."),
        Holds(
            "twodose.thm4",
            "Theorem 4; equation 36",
            "With μ and γ in (0, 1), the linearized E and I die out for β below β_c = μ·γ/((μ + λ·γ)·S_df).",
            Proved,
            Critical) with
        {
            Note =
                "And only then. One of our two copies includes β_c itself, where a root is 1; the other copy and the proof leave it out.",
            Quantities = [new("β_c·S_df for Section 5", () => Forms.CriticalBeta(1))],
        },
        Refuted("twodose.thm4.infinite", "Theorem 4, second part", "Under Theorem 2's hypotheses β_c is infinite, unless K = a/(ρ1 + ρ2).",
            Exact, Critical, Impact.Substantive,
            witness: "Figure 1's parameters with S_0 = 1 and no infection give S_df = 1 and β_c = 13/385. "
                + "That is below β, so the state is unstable.",
            repair: Draining) with
        {
            Cause = TwoDoseCauses.SusceptiblesRemain,
            ScenarioPath = CasePath("fig1"),
            Quantities =
            [
                new("β_c at S_df = 1", () => Forms.CriticalBeta(1)),
                new("β_c where Figure 1 ends", () => Forms.CriticalBeta(SusceptiblesLeft.Computed)),
            ],
        },
        Holds("twodose.thm4.nonneg", "Theorem 4, third part", "Under Theorem 3's hypotheses no compartment turns negative.", Proved, Step)
            with { Note = "They include those of Theorem 1(v)." },
        Holds("twodose.eq27", "Equations 27-35",
            "The roots of E and I solve the displayed quadratic. "
            + "With μ and γ in (0, 1), the larger is below 1 exactly when β·S·(μ + λ·γ) < μ·γ.", Proved, Block),
        Refuted("twodose.thm4.proof", "Proof of Theorem 4", "Below the threshold both roots are positive.", Proved, Block, Impact.EdgeCase,
            witness: "For μ = γ = 3/4, λ = 1 and β·S = 1/4, below the threshold of 3/8, the product of the roots is −1/16.",
            repair: "The roots are always real, and below the threshold they are positive if μ + γ ≤ 1. The theorem stands either way."),
        Underspecified("twodose.sec3.decreasing", "End of Section 3", "S falls from step to step.", Proved, Step,
            reading: "S does not grow while a ≤ 1 and the run is non-negative. It can grow when a > 1, or after it has turned negative."),
        Holds(
            "twodose.eq38",
            "Equations 37-40",
            "Positive S, E and I stay constant only at the values of equations 37, 38 and 40.",
            Proved,
            Stationary),
        Refuted("twodose.sec4.positive", "After equation 41",
            "The endemic E is positive exactly when K < (a − 1)/(ρ1 + ρ2) and 1 < a ≤ 1 + ρ1 + ρ2.",
            Proved, Stationary, Impact.EdgeCase,
            witness: "With a = 2, K = 0, ρ1 = ρ2 = 1/4 and all four rates 1/2, E is 1 although a is above 3/2.",
            repair: "Drop the upper bound on a."),
        Holds("twodose.sec4", "Section 4; equations 42, 47", "No equilibrium has positive E and I.", Proved, Step) with
        {
            Note = "Unless μ = γ = 0. The infection need not end, though: for a > 1, S, E and I can stay constant while R grows.",
            ScenarioPath = CasePath("witness-persistent"),
        },
        Holds(
            "twodose.eq44",
            "Equations 43-46",
            "Equation 43 is solved by E = γ·(a − K·(ρ1 + ρ2))/(β·(μ + λ·γ)), which gives no endemic point either.",
            Proved,
            Step)
            with { Note = "Equation 43 empties S in one step and is no condition for rest. Every (0, 0, 0, R) is an equilibrium, "
                + "whatever the gain." },
        Holds(
            "twodose.rem3",
            "Remark 3; equations 48, 49",
            "The reproduction number is β/β_c, and the effective one, taken at S_k, tends to it.",
            Proved,
            Reproduction) with
        {
            Note = "It is taken where the run ends, so it is 0 whenever S vanishes.",
            Quantities =
            [
                new("The effective number at the start of Figure 1", () => Forms.R0(SusceptibleAt("fig1", 0))),
                new("Its limit", () => Forms.R0(SusceptiblesLeft.Computed)),
            ],
        },
        Refuted("twodose.rem3.faster", "Remark 3", "Vaccination makes S, and so the effective reproduction number, fall faster.", Exact,
            Run, Impact.Wording,
            witness: "On days 66 to 76, among others, S is higher in the paper's Figure 2, with vaccination, than in Figure 1, "
                + "because the outbreak is slower. In the long run it is lower, as the remark expects.",
            repair: "It holds for one step from the same state, and not for whole runs.") with
        {
            ScenarioPath = CasePath("fig2"),
            Quantities =
            [
                new("S on day 76 with vaccination", () => SusceptibleAt("fig2", 76)),
                new("S on day 76 without", () => SusceptibleAt("fig1", 76)),
            ],
        },
        Erratum("twodose.rem3.unstable", "Remark 3", "The disease-free state is unstable for a reproduction number below 1.", Proved,
            Reproduction,
            repair: "It is unstable above 1.") with
            {
                Note = "Only one of our two copies has this slip. The other, in a different layout, is right.",
            },
    ];

    private static TwoDoseClosedForms<double> Forms => Case("fig1").Model.ClosedForms();

    private static double SusceptibleAt(string name, int step)
    {
        var scenario = Case(name);
        return scenario.Model.Run(scenario.Initial).ElementAt(step).State.S;
    }
}
