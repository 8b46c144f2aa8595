using Epi.Reference.Models;

namespace Epi.Reference.TwoDose;

/// <summary>Checks a scenario against the hypotheses of each result of the paper, and of our repairs.</summary>
internal static class TwoDoseHypotheses
{
    private const string ToZero = "S, E and I tend to 0", Stable = "the delayed recursion of S is stable";

    public static IReadOnlyList<TheoremCheck> Check(TwoDoseScenario scenario, double r0, GainBounds? bounds)
    {
        var model = scenario.Model;
        var (a, gain, efficacy) = (model.Recruitment.Limit, model.Gain.Limit, model.Doses.Efficacy);
        var steps = scenario.Run().Take(scenario.Steps);
        var falling =
            Hypothesis.AtEveryStep("(13): (a − 1 − β·I − βᵉ·E)·S ≤ V1 + V2", steps.Select(step => (Growth(model, step), step.Vaccinated)));
        var covered =
            Hypothesis.AtEveryStep("(15): V1 + V2 ≤ (a − β·I − βᵉ·E)·S", steps.Select(step => (step.Vaccinated, Left(model, step))));
        var rates =
            new Hypothesis("μ and γ are below 1", model is { Mu: < 1, Gamma: < 1 }, $"μ = {model.Mu.Show()}, γ = {model.Gamma.Show()}");
        var leaving = Hypothesis.Below("μ and γ are positive", 0, Math.Min(model.Mu, model.Gamma));
        var draining =
            new Hypothesis("a < 1, or someone is vaccinated", a < 1 || gain * efficacy > 0, $"a = {a.Show()}, K = {gain.Show()}");
        Hypothesis[] standing =
        [
            Hypothesis.AtMost("ρ1 + ρ2 ≤ 1", efficacy, 1),
            Hypothesis.AtMost("K ≤ 1", model.Gain.Values.Max(), 1),
            Hypothesis.AtMost("a ≤ 1 in the limit", a, 1),
            Hypothesis.AtEveryStep("β·I + βᵉ·E ≤ a", steps.Select(step => (Force(model, step), model.Recruitment[step.Index]))),
            covered,
        ];
        var unexceptional = new Hypothesis("K·(ρ1 + ρ2) ≠ a", gain * efficacy != a, Hypothesis.Sides(gain * efficacy, a));
        var strictly = steps.Where(step => !(Growth(model, step) < step.Vaccinated)).Select(step => (int?)step.Index).FirstOrDefault();
        var vaccinating = new Hypothesis("0 < K < 1", gain is > 0 and < 1, $"K = {gain.Show()}");
        var belowKBar = Below("K < K̄ of Theorem A1(i)", gain, bounds?.TheoremA1i);
        var belowA1ii = Below("|a| < 1, and K is below Theorem A1(ii)'s bound", gain, bounds?.TheoremA1ii);
        var sigma = (1 + a) / 2;
        var belowPrinted = Below("K is below the printed bound (24), for σ = (1 + a)/2", gain, bounds?.TheoremA3iiAsPrinted(sigma));
        var sufficient = RoucheComparison.PartI(a, model.Doses).Admits(gain);
        return
        [
            new("Theorem 1(i)", "twodose.thm1.i", "the total is constant",
                Hypothesis.AtMost("|a − 1| = 0 at every step", model.Recruitment.Values.Max(x => Math.Abs(x - 1)), 0)),
            new("Theorem 1(iii)", "twodose.thm1.iii", "S does not grow", falling),
            new("Theorem 1(v)", "twodose.thm1.v", "no compartment turns negative", rates, covered),
            new("Theorem 2", "twodose.thm2.sdf", "S tends to 0", [.. standing, falling, unexceptional]),
            new("Theorem 3, assumptions 1 and 2", "twodose.thm3.2", ToZero,
                [.. standing, rates, new("(13) holds strictly", strictly is null, "over the scenario's steps", strictly), unexceptional]),
            new("Theorem 3, assumptions 1 and 3", "twodose.thm3.3", ToZero, [.. standing, rates, leaving, vaccinating, belowKBar]),
            new("Theorem 3, assumptions 1 and 4", "twodose.thm3.4", ToZero,
                [.. standing, rates, leaving, Hypothesis.Below("0 < a", 0, a), belowA1ii]),
            new("Theorem 3, assumptions 1 and 5", "twodose.thm3.5", ToZero, [.. standing, rates, leaving, belowPrinted]),
            new("Theorems 2 and 3, repaired", "twodose.thm3.2", ToZero, [.. standing, rates, leaving, draining]) { IsRepair = true },
            new("Theorem 4", "twodose.thm4", "the linearized E and I die out", rates, leaving,
                Hypothesis.Below("β < β_c, that is R₀ < 1", r0, 1)),
            new("Theorem A1(i)", a <= 1 ? "twodose.thmA1.i" : "twodose.thmA1.i.gap", Stable,
                Hypothesis.Below("a − 1 < K·(ρ1 + ρ2)", a - 1, gain * efficacy), belowKBar),
            new("Equation A8", "twodose.eqA8", Stable,
                new Hypothesis("|a − K·(ρ1 + ρ2)| < 1 and K·f(K) < 1", sufficient, $"K = {gain.Show()}")),
            new("Theorem A1(ii)", "twodose.thmA1.ii", Stable, belowA1ii),
            new("Theorem A3(i)", "twodose.thmA3.i", Stable,
                Below("0 < a < 1, and K is below its bound for σ = 1", gain, bounds?.TheoremA3i(1))),
            new("Theorem A3(ii)", "twodose.thmA3.ii", Stable, belowPrinted),
            new("Theorem A3(ii), repaired", "twodose.thmA3.ii", Stable,
                Below("K is below the repaired bound, for σ = (1 + a)/2", gain, bounds?.TheoremA3iiRepaired(sigma)))
            {
                IsRepair = true,
            },
        ];
    }

    /// <summary>
    /// Why a compartment turned negative in the step from <paramref name="previous"/>. For S that is the same as (15) failing.
    /// </summary>
    public static string WhyNegative(TwoDoseModel<double> model, TwoDoseStep<double> previous, string compartment) => compartment switch
    {
        "S" => $"Condition (15) of Theorem 1 first fails at step {previous.Index}: the doses take {previous.Vaccinated.Show()}, "
            + $"but infection leaves {Left(model, previous).Show()} in S.",
        _ when previous.State.ToArray().Min() < 0 || previous.Vaccinated < 0 => "It follows from a compartment that was negative already.",
        _ => "Theorem 1(v) does not apply: a rate above 1 takes out more than the compartment holds.",
    };

    /// <summary>The right side of (13): what S would gain without the doses.</summary>
    public static double Growth(TwoDoseModel<double> model, TwoDoseStep<double> step) =>
        (model.Recruitment[step.Index] - 1 - Force(model, step)) * step.State.S;

    /// <summary>The right side of (15): what is left in S for the doses to take.</summary>
    private static double Left(TwoDoseModel<double> model, TwoDoseStep<double> step) =>
        (model.Recruitment[step.Index] - Force(model, step)) * step.State.S;

    private static double Force(TwoDoseModel<double> model, TwoDoseStep<double> step) =>
        model.Beta[step.Index] * step.State.I + model.BetaE[step.Index] * step.State.E;

    private static Hypothesis Below(string statement, double gain, double? bound) =>
        bound is { } value ? Hypothesis.Below(statement, gain, value) : new(statement, false, "there is no such bound here");
}
