using Epi.Reference.Claims;
using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Waning;

/// <summary>Checks a scenario against the hypotheses of each result of the paper, and of our repairs.</summary>
internal static class WaningHypotheses
{
    private const string Condition3 = "Condition 3: LI ≤ K·S";

    public static IReadOnlyList<TheoremCheck> Check(WaningScenario scenario, double r0, Equilibrium? endemic)
    {
        var (model, forms) = (scenario.Model, scenario.ClosedForms);
        var waning = Hypothesis.Below("0 < A", 0, model.Law.LossRate);
        var gain = GainAtMostOne(model);
        var below = Hypothesis.Below("β < β_c, that is R₀ < 1", r0, 1);
        var above = Hypothesis.Below("β_c < β, that is 1 < R₀", 1, r0);
        var vaccination = Hypothesis.AtEveryStep(
            "V stays between 0 and the total",
            Transitions(scenario).Select(step => step.Vaccinated < 0 ? (0, step.Vaccinated) : (step.Vaccinated, scenario.Initial.Total)));
        var rates = Rates(model);
        var orthant =
            Hypothesis.AtEveryStep("No compartment is negative", scenario.Run().Select(step => (0.0, step.State.ToArray().Min())));
        var tail = VaccinationOutlastsWaning(scenario);
        var small = Hypothesis.Below(
            "(β·μ + βᵉ·γ)·total < μ·γ",
            (model.Beta * model.Mu + model.BetaE * model.Gamma) * scenario.Initial.Total,
            model.Mu * model.Gamma);
        var immunity = RootsInside(
            "The roots of P(z) lie inside the unit circle",
            Equilibrium.InDiscreteTime(forms.DiseaseFree, PolynomialRoots.Find(WaningStability.ImmunityPolynomial(model))));
        var ratio = Hypothesis.AtMost("βᵉ·(2 − γ) ≤ β·μ", model.BetaE * (2 - model.Gamma), model.Beta * model.Mu);
        return
        [
            Theorem1(scenario),
            Theorem1Repaired(scenario),
            new("Proposition 1", "waning.prop1", "there is one disease-free equilibrium", waning, gain),
            new("Proposition 2", "waning.prop2.ii", "there is one positive endemic equilibrium", waning, gain, rates, above),
            new("Theorem 2", "waning.thm2.i", "the disease-free point is locally stable", rates, ratio, vaccination, below),
            new("Theorem 2, repaired", "waning.thm2.i", "the disease-free point is locally stable", rates, below, immunity)
            { IsRepair = true },
            new("Theorem 3", "waning.thm3", "this run tends to the disease-free point",
                Hypothesis.Below("0 < A + K", 0, model.Law.LossRate + model.Gain.Limit), rates, vaccination, orthant, tail, below),
            new("Theorem 4", "waning.thm4.ii", "the disease-free point is globally stable", small),
            new("Theorem 4, repaired", "waning.thm4.ii", "this run tends to the disease-free point", rates, small, orthant, immunity)
            { IsRepair = true },
            new("Theorem 5", "waning.thm5", "the endemic point is globally stable", vaccination, tail, above),
            new("Theorem 5, repaired", "waning.thm5", "the endemic point is locally stable", above,
                RootsInside("The endemic point's roots lie inside the unit circle", endemic)) { IsRepair = true },
        ];
    }

    /// <summary>
    /// Which flow overdrew a compartment in the step from <paramref name="previous"/>, and the hypothesis that would have prevented it.
    /// </summary>
    public static string WhyNegative(WaningScenario scenario, WaningStep<double> previous, string compartment)
    {
        var (model, x, i) = (scenario.Model, previous.State, previous.Index);
        var flow = compartment switch
        {
            _ when x.ToArray().Min() < 0 => "It follows from a compartment that was negative already.",
            "S" => $"K + β·I + βᵉ·E is {(model.GainAt(i) + model.Beta * x.I + model.BetaE * x.E).Show()} at step {i}, "
                + "so more leave S than it holds.",
            "R" => $"The loss of immunity is {previous.Lost.Show()} at step {i}, which is more than R holds.",
            _ => "A rate above 1 takes out more than the compartment holds.",
        };
        var soFar = new WaningScenario(model, scenario.Initial, i + 1);
        var broken = Theorem1(soFar).Hypotheses.FirstOrDefault(hypothesis => hypothesis.Holds == false);
        return broken is null
            ? $"{flow} Theorem 1's conditions hold so far, but they are not enough: see `epiref claims waning.thm1.i`."
            : $"{flow} Theorem 1 does not apply: \"{broken.Statement}\" fails{(broken.Step is { } step ? $" at step {step}" : "")} "
                + $"({broken.Detail}).";
    }

    public static TheoremCheck Theorem1(WaningScenario scenario) =>
        new("Theorem 1", "waning.thm1.i", "the run stays non-negative and bounded",
            [.. Conditions(scenario, 1, "1"), GainAtMostOne(scenario.Model)]);

    /// <summary>The repair shrinks the box for E and I by the share c of S that vaccination leaves.</summary>
    public static TheoremCheck Theorem1Repaired(WaningScenario scenario)
    {
        var largest = Gains(scenario.Model).Max(entry => entry.Gain);
        return new(
            "Theorem 1, repaired",
            "waning.thm1.i",
            "the run stays non-negative and bounded",
            [.. Conditions(scenario, 1 - largest, "c"), Hypothesis.Below("0 < c, where c = 1 − max K", 0, 1 - largest)])
        { IsRepair = true };
    }

    /// <summary>
    /// The hypothesis liminf (K·S − LI) ≥ 0 of Theorems 3 and 5. No finite run proves a limit, so this compares the worst deficit
    /// over two late stretches of a long run, and does not decide while the deficit is still changing.
    /// No surplus lasts in a bounded run, so with waning a late surplus only shows that the run has not settled.
    /// </summary>
    public static Hypothesis VaccinationOutlastsWaning(WaningScenario scenario)
    {
        const string Statement = "liminf (K·S − LI) ≥ 0";
        var model = scenario.Model;
        var stretch = Math.Max(10_000, 20 * (model.Law.D1 + (model.Law.D2 ?? 0)));
        var settled = Math.Max(Math.Max(model.GainFrom, model.Gain.Values.Count), model.Law.VaryingSteps) + 2 * stretch;
        double[] worst = [.. model.Run(scenario.Initial).Skip(settled).Select(step => step.Vaccinated - step.Lost)
            .Chunk(stretch).Take(2).Select(gaps => gaps.Min())];
        var (earlier, later, last) = (worst[0], worst[1], (settled + 2 * stretch).Show());
        var rounding = 1e-12 * scenario.Initial.Total;
        bool? holds = later > rounding && model.Law.LossRate > 0 ? null
            : later >= -rounding ? true
            : later <= 0.99 * earlier ? false
            : null;
        return !double.IsFinite(later)
            ? new(Statement, false, $"the run blows up before step {last}")
            : new(Statement, holds, $"its least value in the {stretch.Show()} steps before step {last} is {later.Show()}");
    }

    private static IEnumerable<Hypothesis> Conditions(WaningScenario scenario, double share, string shareName)
    {
        var (model, start) = (scenario.Model, scenario.Initial);
        return
        [
            Rates(model, "Condition 1: "),
            Hypothesis.Below("Condition 1: β and βᵉ are positive", 0, Math.Min(model.Beta, model.BetaE)),
            Hypothesis.AtMost("Condition 1: β·μ ≤ βᵉ·γ", model.Beta * model.Mu, model.BetaE * model.Gamma),
            Hypothesis.AtMost("Condition 2: S₀ ≤ μ/(2βᵉ)", start.S, model.Mu / (2 * model.BetaE)),
            Hypothesis.AtMost($"Condition 2: E₀ ≤ {shareName}/(2βᵉ)", start.E, share / (2 * model.BetaE)),
            Hypothesis.AtMost($"Condition 2: I₀ ≤ {shareName}/(2β)", start.I, share / (2 * model.Beta)),
            Hypothesis.AtEveryStep(Condition3, Transitions(scenario).Select(step => (step.Lost, step.Vaccinated))),
        ];
    }

    private static IEnumerable<WaningStep<double>> Transitions(WaningScenario scenario) => scenario.Run().Take(scenario.Steps);

    private static Hypothesis Rates(WaningModel<double> model, string prefix = "") =>
        new($"{prefix}μ and γ are in (0, 1]", model is { Mu: > 0 and <= 1, Gamma: > 0 and <= 1 },
            $"μ = {model.Mu.Show()}, γ = {model.Gamma.Show()}");

    /// <summary>Each gain that is ever applied, with the first step at which it is.</summary>
    private static IEnumerable<(int Step, double Gain)> Gains(WaningModel<double> model) =>
        Enumerable.Range(model.GainFrom, Math.Max(1, model.Gain.Values.Count - model.GainFrom)).Select(step => (step, model.GainAt(step)));

    private static Hypothesis GainAtMostOne(WaningModel<double> model) =>
        Gains(model).Where(entry => entry.Gain > 1).Select(entry => new Hypothesis("K ≤ 1", false, $"K = {entry.Gain.Show()}", entry.Step))
            .FirstOrDefault()
        ?? new("K ≤ 1", true, "at every step");

    private static Hypothesis RootsInside(string statement, Equilibrium? equilibrium) => equilibrium is null
        ? new(statement, false, "there is no such point")
        : new(
            statement,
            equilibrium.Stability == Stability.Stable,
            $"{equilibrium.Stability.Label()}, with a largest modulus of {equilibrium.DominantRoot.Magnitude.Show(9)}");
}
