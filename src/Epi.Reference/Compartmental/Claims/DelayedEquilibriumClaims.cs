using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;
using static Epi.Reference.Compartmental.CompartmentalCases;
using static Epi.Reference.Compartmental.NonlinearClaims;
using static Epi.Reference.Compartmental.WitnessMeasures;

namespace Epi.Reference.Compartmental;

/// <summary>What Corollaries 17 and 18, Example 23, Theorems 26 and 27 and Remarks 28 say of the whole model with delays.</summary>
internal static class DelayedEquilibriumClaims
{
    private const string NoDelay = "Let the delayed matrices be 0. ";
    private const string AtThreshold = " With twice the incidence R₀ is 1, and there is an endemic point at I = 5/6.";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Refuted("compartmental.cor17.ii.endemic", "Corollary 17(ii)",
            "With all delays set to 0, the endemic point is out of reach if ρ_{00} < 1, and is the disease-free point if ρ_{00} = 1.",
            Exact, Analyze, Impact.Substantive, NoDelay + BackwardWitness + AtThreshold, ConditionRepair).ByBackwardBifurcation(),
        Refuted("compartmental.cor18.ii.endemic", "Corollary 18(ii)",
            "Without the delayed terms, the endemic point is out of reach if ρ_{0∞} < 1, and is the disease-free point if ρ_{0∞} = 1.",
            Exact, Analyze, Impact.Substantive, NoDelay + BackwardWitness + AtThreshold, ConditionRepair).ByBackwardBifurcation()
            with { Note = "Our copy has lost its overbars, but the witness does not depend on them: its norm (40) is 0." },
        Refuted("compartmental.ex23.global", "Example 23, notes 1, 3 and 5",
            "Below the threshold the endemic point is out of reach, and the disease-free point is globally stable.",
            Exact, Run, Impact.Substantive, NoDelay + BackwardWitness, GlobalRepair).ByBackwardBifurcation()
            with { Note = "The linear system (52) itself is globally stable there." },
        Refuted("compartmental.ex23.endemic", "Example 23, notes 2 and 4",
            "If ρ_{0∞} or ρ_{00} exceeds 1, the endemic point is non-negative and stable.",
            Exact, Analyze, Impact.Substantive, NoDelay + UnstableWitness, RootsRepair).ByUnstableEndemic(),
        Refuted("compartmental.ex23.item5", "Example 23, note 5",
            "If R_{0∞} or R_{00} is at least 1, the endemic point is non-negative and stable.",
            Exact, Analyze, Impact.Substantive, NoDelay + UnstableWitness,
            RootsRepair + " For the threshold use ρ_{00}, and not its maximum with a norm.").ByUnstableEndemic()
            with
            {
                Note = "The witness works with or without the overbars that our copy has lost. "
                    + "With R_{00} as in (53), the point can also be negative: "
                    + "x′ = −x + x(t − h)·y(t − h)/2 and y′ = 1 − y − xy/2 have R_{00} = 2, and their endemic point has x = −1.",
            },
        Erratum("compartmental.thm26.i.h", "Theorem 26(i)",
            "With delays too, a function y = h(x) solves f(x, h(x)) = 0 near an equilibrium.",
            Exact, Rest, ImplicitRepair),
        Refuted("compartmental.thm26.i.eq56", "Theorem 26(i); equations 56 and 57",
            "At an endemic point, x = (F_e − V_e)^{−1}·f, with the matrices of all delays added up.",
            Exact, Rest, Impact.Wording, NoDelay + FormulaWitness, FormulaRepair)
            with { Cause = NonlinearCauses.MisplacedRemainder, ScenarioPath = CasePath(NegativeEndemic) },
        Refuted("compartmental.thm26.ii.b.reach", "Theorem 26(ii)(b)",
            "If R_{00} ≥ 1 and f ≤ 0 at the endemic point, that point is non-negative.",
            Exact, Rest, Impact.Substantive, NoDelay + NegativeWitness, SignRepair)
            with { Cause = NonlinearCauses.MisplacedRemainder, ScenarioPath = CasePath(NegativeEndemic) },
        Holds("compartmental.thm26.ii.b.unreach", "Theorem 26(ii)(b)",
            "If R_{00} < 1, an endemic point at which f is non-negative and not 0 has a negative entry.", Tested, Rest)
            with { Note = "The weaker hypothesis ρ_{00} < 1 is enough." },
        Refuted("compartmental.thm27.i", "Theorem 27(i)",
            "With a stable linearization, unique equilibria, no outflow from empty compartments and R₀ < 1, "
            + "every run tends to the disease-free point.",
            Exact, Run, Impact.Substantive,
            witness: "I′ = 3SI + 9S(t − h)·I(t − h)² − 4I and S′ = 1 − S − 3SI − 9SI² + 3I have R₀ = 3/4 for every h. "
                + "A run that starts at their only endemic point, I = 1/3 and S = 2/3, stays there.",
            GlobalRepair)
            with
            {
                Cause = NonlinearCauses.BackwardBifurcation,
                ScenarioPath = CasePath(DelayedPersistence),
                Quantities = [R0Of(DelayedPersistence)],
            },
        Refuted("compartmental.thm27.ii", "Theorem 27(ii)",
            "If instead R₀ > 1, the total is bounded, and f and g are uniformly continuous, every run tends to the endemic point.",
            Exact, Run, Impact.Substantive,
            witness: NoDelay + "The SIRS model against Theorem 10(ii) has recurring outbreaks around an unstable endemic point.",
            repair: "Use ρ_{00} > 1, start with some infection, and exclude cycles by another argument. "
                + "We have checked such a repair only without delays.")
            with
            {
                Cause = NonlinearCauses.UnstableEndemic,
                ScenarioPath = CasePath(LimitCycle),
                Reading = "We leave out hypothesis 1, which makes the disease-free point stable. If it is kept, and R₀ is the bound "
                    + $"of (53), the claim fails too: see {CasePath(LargeNorm)}. So the overbars that our copy has lost do not matter.",
                Quantities = OfLimitCycle,
            },
        Holds("compartmental.rem28.1", "Remarks 28(1)", "The equilibria do not depend on the delays.", Tested, Run)
            with { Note = "This assumes that no rate contains a delay as a coefficient, as a survival factor exp(−μh) would." },
    ];
}
