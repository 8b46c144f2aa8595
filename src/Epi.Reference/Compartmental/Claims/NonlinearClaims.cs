using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;
using static Epi.Reference.Compartmental.CompartmentalCases;
using static Epi.Reference.Compartmental.WitnessMeasures;

namespace Epi.Reference.Compartmental;

/// <summary>Theorems 2, 4 and 10, Remark 5 and Proposition 7: the whole model, without delays.</summary>
internal static class NonlinearClaims
{
    public const string Rest = "Remainder.Of", Run = "CompartmentalScenario.Simulate", Analyze = "CompartmentalScenario.Analyze";

    public const string BackwardWitness = "I′ = S·I·(1 + 6I) − 2I and S′ = 1 − S − S·I·(1 + 6I) + I have R₀ = 1/2, "
        + "but also a saddle at I = 1/3 and a stable point at I = 1/2.";

    public const string UnstableWitness = "x′ = 48xy − 24x, y′ = w − y and w′ = 1 − w − xw have R₀ = 2. "
        + "Their only endemic point, (1, 1/2, 1/2), has the roots (1 ± i√23)/2.";

    public const string NegativeWitness = "x′ = 2x + x² − x and y′ = 1 − y have R₀ = 2 and f = −x². Their only endemic point has x = −1.";
    public const string FormulaWitness = NegativeWitness + " There F_e − V_e = −1 and f = −1, so the formula gives +1.";
    public const string FormulaRepair = "Use the disease-free matrices: x = (F − V)^{−1}·f, wherever F − V is non-singular.";

    public const string SignRepair = "Reverse the sign. If R₀ > 1, the transitions are linear and all infections enter one compartment, "
        + "the endemic x is non-negative exactly when f ≥ 0 there.";

    public const string ConditionRepair = "Keep Theorem 4's condition that f ≥ 0 at the endemic point.";
    public const string GlobalRepair = "Ask also for f ≥ 0 on a set that runs do not leave. There the infection stays below the linear "
        + "solution, and dies out. For the other compartments to converge, they must be globally stable without infection.";

    public const string RootsRepair = "Check the roots of the whole linearization at the endemic point, as `epiref analyze` does.";
    public const string ImplicitRepair = "The function h solves g(x, h(x)) = 0.";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Refuted("compartmental.thm2.i", "Theorem 2(i); equations 6 and 7",
            "A run is non-negative exactly when the integral of f never exceeds exp((F − V)t)·x(0), and that of g never falls below −y(0).",
            Tested, Rest, Impact.Substantive,
            witness: "With x′ = x/(1 + x) − 2x, y′ = 1 − y and x(0) = 1, x stays positive, but the integral of f has passed the "
                + "bound by t = 2.",
            repair: "Integrate exp((F − V)(t − τ))·f in place of f. The condition on g is right.")
            with
            {
                Cause = NonlinearCauses.MisplacedRemainder,
                ScenarioPath = CasePath(Saturating),
                Quantities =
                [
                    new("The integral of f up to t = 2", () => RemainderIntegral(2)),
                    new("Its bound in (6)", () => Math.Exp(2 * Linearized(Case(Saturating).Model).DominantRoot.Value.Real)),
                ],
            },
        Refuted("compartmental.thm2.ii.integral", "Theorem 2(ii); equation 8",
            "If F − V is a stable Metzler matrix, and f is non-negative and uniformly continuous, the integral of f over all time is 0.",
            Tested, Rest, Impact.Substantive,
            witness: "With x′ = x/(1 + x) − 2x and x(0) = 1, f = x²/(1 + x) has the integral 1/2 − ln(3)/4.",
            repair: "The integral is finite: it is x(0) plus F − V times the integral of x.")
            with
            {
                Cause = NonlinearCauses.MisplacedRemainder,
                ScenarioPath = CasePath(Saturating),
                Note = "If (6) is counted among the hypotheses, the claim is true, but only of runs along which f is 0.",
                Quantities = [new("The integral of f up to t = 20", () => RemainderIntegral(20))],
            },
        Holds("compartmental.thm2.ii.limit", "Theorem 2(ii)", "Under the same hypotheses f tends to 0 along each run.", Tested, Rest),
        Erratum("compartmental.thm4.i.h", "Theorem 4(i)",
            "Near an equilibrium with a non-singular ∂g/∂y, a function y = h(x) solves f(x, h(x)) = 0.",
            Exact, Rest, ImplicitRepair),
        Refuted("compartmental.thm4.i.eq10", "Theorem 4(i); equations 10 and 11",
            "At an endemic point, x = (F_e − V_e)^{−1}·f if that inverse exists.",
            Exact, Rest, Impact.Wording, FormulaWitness, FormulaRepair)
            with
            {
                Cause = NonlinearCauses.MisplacedRemainder,
                ScenarioPath = CasePath(NegativeEndemic),
                Note = "We take f from (3). If it is defined anew with F_e and V_e, the formula is true but only restates that definition.",
            },
        Underspecified("compartmental.thm4.ii.b.exist", "Theorem 4(ii)(b)", "There is an endemic equilibrium.", Exact, Analyze,
            reading: "We take its existence as a hypothesis, as the theorem's next sentence does. "
                + "The model x′ = 2x − x, y′ = 1 − y has none."),
        Refuted("compartmental.thm4.ii.b.reach", "Theorem 4(ii)(b)",
            "If R₀ ≥ 1 and f ≤ 0 at the endemic point, that point is non-negative.",
            Exact, Rest, Impact.Substantive, NegativeWitness, SignRepair)
            with
            {
                Cause = NonlinearCauses.MisplacedRemainder,
                ScenarioPath = CasePath(NegativeEndemic),
                Quantities = [R0Of(NegativeEndemic)],
            },
        Holds("compartmental.thm4.ii.b.unreach", "Theorem 4(ii)(b)",
            "If R₀ < 1, an endemic point at which f is non-negative and not 0 has a negative entry.", Tested, Rest)
            with { Note = "A backward bifurcation does not contradict this: at its endemic points f has a negative entry." },
        Refuted("compartmental.thm4.summary", "After Example 6", "By Theorem 4, R₀ < 1 is enough to put the endemic point out of reach.",
            Exact, Analyze, Impact.Substantive, BackwardWitness, ConditionRepair).ByBackwardBifurcation(),
        NotCheckable("compartmental.rem5", "Remark 5",
            "Uniqueness is shown for the disease-free point, but not in general for the endemic one.",
            "It comments on Theorems B.1 and B.2, which have their own claims."),
        Refuted("compartmental.prop7.stable", "Proposition 7",
            "If the equilibria are unique, V_e = V, and F_e is a multiple of F that is smaller for R₀ > 1, "
            + "the endemic point is stable for R₀ ≥ 1.",
            Exact, Analyze, Impact.Substantive, UnstableWitness,
            RootsRepair + " In the witness's family, stability needs V·(R₀ − 1) < R₀·(R₀ + 1).").ByUnstableEndemic(),
        Underspecified("compartmental.prop7.unstable", "Proposition 7",
            "Under the same hypotheses the endemic point is unstable for R₀ < 1.", Exact, Analyze,
            reading: "Below the threshold, hypothesis 4 asks for F ≥ F_e and hypothesis 5 for the opposite, so we drop the sign from "
                + "hypothesis 4. The claim then holds for the SEIADR model and one other family; we have not shown it in general."),
        Refuted("compartmental.thm10.i", "Theorem 10(i)",
            "If R₀ < 1 and nothing leaves an empty compartment, every run tends to the disease-free point, "
            + "the only non-negative equilibrium.",
            Exact, Run, Impact.Substantive, BackwardWitness, GlobalRepair).ByBackwardBifurcation(),
        Refuted("compartmental.thm10.ii", "Theorem 10(ii)",
            "If R₀ > 1, the total is bounded, and f and g are uniformly continuous, every run tends to the endemic point.", Exact, Run,
            Impact.Substantive,
            witness: "An SIRS model with three stages of immunity, each of mean 1, and with β = 318, γ = 300 and a death rate of 0.01. "
                + "Its only endemic point is unstable, and outbreaks keep recurring.",
            repair: "Start with some infection, and exclude cycles by another argument, such as Dulac's criterion for two compartments.")
            with
            {
                Cause = NonlinearCauses.UnstableEndemic,
                ScenarioPath = CasePath(LimitCycle),
                Reading = "The theorem's opening hypothesis R₀ < 1 is meant for part (i) alone; otherwise part (ii) covers no model.",
                Quantities = OfLimitCycle,
            },
    ];

    public static Claim ByBackwardBifurcation(this Claim claim) =>
        claim with { Cause = NonlinearCauses.BackwardBifurcation, ScenarioPath = CasePath(Backward), Quantities = OfBackward };

    public static Claim ByUnstableEndemic(this Claim claim) =>
        claim with { Cause = NonlinearCauses.UnstableEndemic, ScenarioPath = CasePath(UnstableEndemic), Quantities = OfUnstableEndemic };
}
