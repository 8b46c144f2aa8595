using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;
using static Epi.Reference.TwoDose.TwoDoseCases;

namespace Epi.Reference.TwoDose;

/// <summary>Section 2, Theorem 1, Remarks 1 and 2, and what Section 6 concludes from them.</summary>
internal static class NonNegativityClaims
{
    private const string Step = "TwoDoseEquations.Step", Run = "TwoDoseModel.Run";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Erratum("twodose.euler", "Section 2", "The model is what the backward Euler method makes of a continuous SEIR model with delays.",
            Proved, Step,
            repair: "It is the forward Euler method, as the displayed scheme shows."),
        Holds("twodose.eq7", "Equations 7-11",
            "Constant reference values of a and K, with a forcing for the rest, give the same run as equations 1-6.",
            Proved, "CompactForm.Step") with { Note = "With equation 12 corrected." },
        Erratum("twodose.eq12", "Equation 12", "The first dose adds (K − K_{k−d1−d2}·ρ1)·S_{k−d1−d2} to the forcing.", Proved,
            "CompactForm.GainDeviation",
            repair: "ρ1 belongs outside the bracket. As printed, the forcing is too large by K·(1 − ρ1)·S_{k−d1−d2}, "
                + "even at a constant gain."),
        Holds("twodose.thm1.i", "Theorem 1(i)", "With a = 1 at every step, a total that starts at 1 stays 1.", Proved, Step),
        Holds(
            "twodose.thm1.ii",
            "Theorem 1(ii); equation 19",
            "The total N_k is 1 plus the sum of (a_j − 1)·S_j over the steps before k.",
            Proved,
            Step)
            with { Note = "The 1 stands for N_0." },
        Holds("twodose.thm1.iii", "Theorem 1(iii); equations 13, 16",
            "S does not grow while the doses cover its net recruitment, which is (13), and it falls while they exceed it.", Proved, Step)
            with { Note = "The converse holds too: the margin of (13) is S_k − S_{k+1}." },
        Refuted("twodose.thm1.iii.bounded", "Theorem 1(iii)", "Condition (13) is enough for S to be bounded and to converge.", Exact, Run,
            Impact.EdgeCase,
            witness: "Without infection, take d1 = d2 = 1, ρ1 = ρ2 = 1/2, K = 1, 1, 0, … and a = 1, 1, 1, 2, … "
                + "Then (13) always holds, and S runs 1, 1, 1/2, −1/2, −3/2 and doubles from there.",
            repair: "Assume (15) as well, as Theorem 2 does. Then S stays between 0 and S_0.") with
        {
            Cause = TwoDoseCauses.Overdrawn,
            ScenarioPath = CasePath("witness-unbounded"),
            Quantities = [new("S at step 10", () => Case("witness-unbounded").Run().ElementAt(10).State.S)],
        },
        Refuted("twodose.eq14", "Theorem 1(iii); equation 14",
            "Under (13), N_k lies between 1 + S_{k−1}·W below and 1 + S_0·W above, where W sums a_j − 1 over the steps before k.",
            Exact, Run, Impact.Substantive,
            witness: "With a = 1/2, S_0 = 1 and neither infection nor vaccination, N_2 = 1/4. The lower bound is 1/2 and the upper one 0.",
            repair: "The bounds hold if no a_j is below 1, and change places if no a_j is above 1.") with
        {
            Cause = TwoDoseCauses.SignedWeights,
            ScenarioPath = CasePath("witness-shrinking"),
            Quantities = [new("The total at step 2", () => Case("witness-shrinking").Run().ElementAt(2).State.Total)],
        },
        Refuted("twodose.thm1.iii.limit", "Theorem 1(iii)", "Under (13), the total returns to 1 if a averages 1.", Exact, Run,
            Impact.Substantive,
            witness: "Without infection, take a = 1/2, 3/2, 1, …, K = 1, 0, …, ρ1 = 1/4, ρ2 = 1/2 and d1 = d2 = 1. "
                + "Conditions (13) and (15) hold, S runs 1, 1/2, 1/4, 0, and the total stays at 3/4.",
            repair: "The total returns to 1 exactly when the terms (a_j − 1)·S_j add up to 0: the average must be weighted by S.") with
        {
            Cause = TwoDoseCauses.SignedWeights,
            ScenarioPath = CasePath("witness-mean-one"),
            Quantities = [new("The final total", () => Case("witness-mean-one").Run().Last().State.Total)],
        },
        Holds("twodose.thm1.iv", "Theorem 1(iv); equation 15",
            "S stays non-negative exactly when the doses never exceed what infection leaves in it, which is (15).", Proved, Step)
            with
            {
                Note = "The margin of (15) is S_{k+1} itself, so only the run can tell whether it holds. The bound on β is not needed.",
            },
        Holds(
            "twodose.thm1.iv.beta",
            "Theorem 1(iv); Remark 1",
            "β ≤ a/((1 + λ)·N) is enough for β ≤ a/(I + λ·E), where λ = βᵉ/β.",
            Proved,
            Step)
            with { Note = "For a non-negative state." },
        Holds("twodose.thm1.v", "Theorem 1(v)", "If (15) holds and μ and γ are in [0, 1), no compartment turns negative.", Proved, Step),
        NotCheckable("twodose.rem1", "Remark 1", "The bound on β suits mass-action models, and a falling S suits the rise of an outbreak.",
            reason: "A comment on modelling. Its mathematics is twodose.thm1.iv and twodose.thm1.iv.beta."),
        Holds("twodose.rem2", "Remark 2; equations 17, 18",
            "Inequality (17), which is (13) at a gain of 1, follows from (13), from a ≤ 1 + β·I + βᵉ·E, and from (18).", Proved,
            "TwoDoseEquations.Dose")
            with { Note = "For S ≥ 0. We read the sentence on a > 1 + β·I + βᵉ·E as resting on (18)." },
        Refuted("twodose.rem2.eq18", "Remark 2, after equation 18",
            "With realistic efficacies, the ratio in (18) is at least 1 at every step if a > 1 + β·I + βᵉ·E.", Exact, Run, Impact.EdgeCase,
            witness: "Figure 2's parameters with a = 1.001 and no infection. "
                + "S is 0 before step 0, so the ratio is 0 for the first d1 + d2 steps.",
            repair: "It holds from step d1 + d2 on, wherever S is positive and at most both delayed values, "
                + "and a − 1 − β·I − βᵉ·E ≤ ρ1 + ρ2."),
        Erratum("twodose.rem2.delays", "Remark 2", "The lags of one and three weeks are d1 and d1 + d2.", Exact, Run,
            repair: "They are d2 and d1 + d2, as in (18). Section 5 has d2 = 7 and d1 = 14."),
        Refuted("twodose.sec6.nonneg", "Section 6", "Low or moderate transmission keeps the solution non-negative.", Proved, Run,
            Impact.Substantive,
            witness: "Without infection, K = 1, ρ1 = ρ2 = 1/2 and d1 = d2 = 1 give S = 1, 1, 1/2, −1/2 for every β. "
                + "With Section 5's doses and β = 0, a gain of 0.03 is enough.",
            repair: "Assume (15). Without infection, that limits the gain and not β.") with
        {
            Cause = TwoDoseCauses.Overdrawn,
            ScenarioPath = CasePath("witness-overdrawn"),
            Quantities =
            [
                new("S at step 3", () => Case("witness-overdrawn").Run().ElementAt(3).State.S),
                new("The largest such gain for Section 5's doses", () =>
                    new GainBounds(1, Case("fig2").Model.Doses).NonNegativeLimit ?? double.NaN),
            ],
        },
    ];
}
