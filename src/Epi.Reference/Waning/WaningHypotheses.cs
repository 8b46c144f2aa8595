using Epi.Reference.Claims;
using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Waning;

/// <summary>Checks a scenario against the hypotheses of each result of the paper, and of our repairs.</summary>
internal static class WaningHypotheses
{
    private const string Liminf = "liminf (K·S − LI) ≥ 0";

    // A stretch of the run must hold many periods of the oscillation that the delay causes.
    private const int ShortestStretch = 10_000;
    private const int DelaysPerStretch = 20;

    // A gap below this share of the total may be the rounding of a long run.
    private const double RoundingShare = 1e-12;

    // A deficit that keeps this share of its size from one stretch to the next is taken to last.
    private const double LastingShare = 0.99;

    public static IReadOnlyList<TheoremCheck> Check(WaningScenario scenario, double r0, Equilibrium? endemic, Root[] immunityRoots)
    {
        var model = scenario.Model;
        var waning = Waning(model);
        var onePoint = OneDiseaseFreePoint(model);
        var gain = GainAtMostOne(model);
        var rates = Rates(model);
        var below = BelowThreshold(r0);
        var above = AboveThreshold(r0);
        var vaccination = VaccinationInRange(scenario);
        var nonNegative = NonNegative(scenario);
        var liminf = VaccinationOutlastsWaning(scenario);
        var lyapunov = BelowLyapunovBound(scenario);
        var immunity = ImmunityRootsInside(scenario, immunityRoots);
        return
        [
            Theorem1(scenario),
            Theorem1Repaired(scenario),
            new("Proposition 1", "waning.prop1", "there is one disease-free equilibrium", waning, gain),
            new("Proposition 2", "waning.prop2.ii", "there is one positive endemic equilibrium", waning, gain, rates, above),
            new("Theorem 2", "waning.thm2.i", "the disease-free point is locally stable",
                rates, SmallRatio(model), vaccination, below, onePoint),
            Repair("Theorem 2", "waning.thm2.i", "the disease-free point is locally stable", rates, below, immunity),
            new("Theorem 3", "waning.thm3", "this run tends to the disease-free point",
                onePoint, rates, vaccination, nonNegative, liminf, below),
            new("Theorem 4", "waning.thm4.ii", "the disease-free point is globally stable", lyapunov, rates, onePoint),
            Repair("Theorem 4", "waning.thm4.ii", "this run tends to the disease-free point", rates, lyapunov, nonNegative, immunity),
            new("Theorem 5", "waning.thm5", "the endemic point is globally stable", vaccination, liminf, above, waning),
            Repair("Theorem 5", "waning.thm5", "the endemic point is locally stable", above, EndemicRootsInside(endemic)),
        ];
    }

    public static TheoremCheck Theorem1(WaningScenario scenario) =>
        new("Theorem 1", "waning.thm1.i", "the run stays non-negative and bounded",
            [.. Conditions(scenario, 1, "1"), GainAtMostOne(scenario.Model)]);

    /// <summary>The repair shrinks the box for E and I by the share c of S that vaccination leaves.</summary>
    public static TheoremCheck Theorem1Repaired(WaningScenario scenario)
    {
        var c = 1 - Gains(scenario.Model).Max(entry => entry.Gain);
        return Repair("Theorem 1", "waning.thm1.i", "the run stays non-negative and bounded",
            [.. Conditions(scenario, c, "c"), Hypothesis.Below("0 < c, where c = 1 − max K", 0, c)]);
    }

    public static Hypothesis Waning(WaningModel<double> model) => Hypothesis.Below("0 < A", 0, model.Law.LossRate);

    /// <summary>The theorems speak of one disease-free point. With A = K = 0 there is a line of them, and β_c is not defined.</summary>
    public static Hypothesis OneDiseaseFreePoint(WaningModel<double> model) =>
        Hypothesis.Below("0 < A + K", 0, model.Law.LossRate + model.Gain.Limit);

    public static Hypothesis Rates(WaningModel<double> model, string prefix = "") =>
        new($"{prefix}μ and γ are in (0, 1]", model is { Mu: > 0 and <= 1, Gamma: > 0 and <= 1 },
            $"μ = {model.Mu.Show()}, γ = {model.Gamma.Show()}");

    public static Hypothesis GainAtMostOne(WaningModel<double> model)
    {
        foreach (var (step, gain) in Gains(model))
        {
            if (gain > 1)
            {
                return new("K ≤ 1", false, $"K = {gain.Show()}", step);
            }
        }

        return new("K ≤ 1", true, "at every step");
    }

    public static Hypothesis BelowThreshold(double r0) => Hypothesis.Below("β < β_c, that is R₀ < 1", r0, 1);

    public static Hypothesis AboveThreshold(double r0) => Hypothesis.Below("β_c < β, that is 1 < R₀", 1, r0);

    /// <summary>Theorem 2's λ ≤ μ/(2 − γ), with the fractions cleared.</summary>
    public static Hypothesis SmallRatio(WaningModel<double> model) =>
        Hypothesis.AtMost("βᵉ·(2 − γ) ≤ β·μ", model.BetaE * (2 - model.Gamma), model.Beta * model.Mu);

    /// <summary>Theorem 4's β &lt; μ·γ/(μ + γ·λ), with the fractions cleared.</summary>
    public static Hypothesis BelowLyapunovBound(WaningScenario scenario)
    {
        var model = scenario.Model;
        var transmission = model.Beta * model.Mu + model.BetaE * model.Gamma;
        return Hypothesis.Below("(β·μ + βᵉ·γ)·total < μ·γ", transmission * scenario.Initial.Total, model.Mu * model.Gamma);
    }

    public static Hypothesis VaccinationInRange(WaningScenario scenario)
    {
        // Each step is compared with the end of the range that it could break.
        (double Left, double Right) SidesAt(WaningStep<double> step) =>
            step.Vaccinated < 0 ? (0, step.Vaccinated) : (step.Vaccinated, scenario.Initial.Total);

        return Hypothesis.AtEveryStep("V stays between 0 and the total", Transitions(scenario).Select(SidesAt));
    }

    public static Hypothesis NonNegative(WaningScenario scenario) =>
        Hypothesis.AtEveryStep("No compartment is negative", scenario.Run().Select(step => (0.0, step.State.ToArray().Min())));

    public static Hypothesis ImmunityRootsInside(WaningScenario scenario, Root[] roots)
    {
        var exchange = Equilibrium.InDiscreteTime(scenario.ClosedForms.DiseaseFree, roots);
        return RootsInside("The roots of P(z) lie inside the unit circle", exchange);
    }

    public static Hypothesis EndemicRootsInside(Equilibrium? endemic)
    {
        const string Statement = "The endemic point's roots lie inside the unit circle";
        return endemic is null ? new(Statement, false, "there is no such point") : RootsInside(Statement, endemic);
    }

    /// <summary>
    /// The hypothesis liminf (K·S − LI) ≥ 0 of Theorems 3 and 5. No finite run proves a limit, so this compares the least gap
    /// over two late stretches of a long run. They follow two stretches in which no parameter changes any more.
    /// </summary>
    public static Hypothesis VaccinationOutlastsWaning(WaningScenario scenario)
    {
        var model = scenario.Model;
        var longestDelay = model.Law.D1 + (model.Law.D2 ?? 0);
        var stretch = Math.Max(ShortestStretch, DelaysPerStretch * longestDelay);
        var lastChange = Math.Max(Math.Max(model.GainFrom, model.Gain.Count), model.Law.VaryingSteps);
        var settled = lastChange + 2 * stretch;
        var gaps = scenario.Run(settled + 2 * stretch).Skip(settled).Select(step => step.Vaccinated - step.Lost);
        double[] leastGaps = [.. gaps.Chunk(stretch).Select(chunk => chunk.Min())];
        var earlier = leastGaps[0];
        var later = leastGaps[1];
        var lastStep = (settled + 2 * stretch).Show();
        if (!double.IsFinite(later))
        {
            return new(Liminf, false, $"the run blows up before step {lastStep}");
        }

        var holds = IsLiminfNonNegative(scenario, earlier, later);
        if (holds == true && WaningAnalysis.HasEndemicPoint(scenario) && scenario.Initial.E + scenario.Initial.I > 0)
        {
            // Above the threshold, a run that seems to rest without infection is between two waves, so its limit is not known.
            holds = null;
        }

        return new(Liminf, holds, $"its least value in the {stretch.Show()} steps before step {lastStep} is {later.Show()}");
    }

    /// <summary>Judges by the least K·S − LI of two successive stretches. It is null while that value is still changing.</summary>
    public static bool? IsLiminfNonNegative(WaningScenario scenario, double earlier, double later)
    {
        var rounding = RoundingShare * scenario.Initial.Total;
        if (later > rounding && scenario.Model.Law.LossRate > 0)
        {
            // If K·S stayed above LI, R would grow without bound. So with waning, a late surplus shows that the run has not settled.
            return null;
        }

        if (later >= -rounding)
        {
            return true;
        }

        return later <= LastingShare * earlier ? false : null;
    }

    /// <summary>
    /// Condition 3 has the form that Case 1.3 gives it. The theorem also asks for K = 0 where S = 0, but there the gain has no effect.
    /// </summary>
    private static IEnumerable<Hypothesis> Conditions(WaningScenario scenario, double share, string shareName)
    {
        var model = scenario.Model;
        var start = scenario.Initial;
        return
        [
            Rates(model, "Condition 1: "),
            Hypothesis.Below("Condition 1: β and βᵉ are positive", 0, Math.Min(model.Beta, model.BetaE)),
            Hypothesis.AtMost("Condition 1: β·μ ≤ βᵉ·γ", model.Beta * model.Mu, model.BetaE * model.Gamma),
            Hypothesis.AtMost("Condition 2: S₀ ≤ μ/(2βᵉ)", start.S, model.Mu / (2 * model.BetaE)),
            Hypothesis.AtMost($"Condition 2: E₀ ≤ {shareName}/(2βᵉ)", start.E, share / (2 * model.BetaE)),
            Hypothesis.AtMost($"Condition 2: I₀ ≤ {shareName}/(2β)", start.I, share / (2 * model.Beta)),
            Hypothesis.AtEveryStep("Condition 3: LI ≤ K·S", Transitions(scenario).Select(step => (step.Lost, step.Vaccinated))),
        ];
    }

    private static TheoremCheck Repair(string theorem, string claimId, string conclusion, params IReadOnlyList<Hypothesis> hypotheses) =>
        new($"{theorem}, repaired", claimId, conclusion, hypotheses) { IsRepair = true };

    private static IEnumerable<WaningStep<double>> Transitions(WaningScenario scenario) => scenario.Run().Take(scenario.Steps);

    /// <summary>Each gain that is ever applied, with the first step at which it is.</summary>
    private static IEnumerable<(int Step, double Gain)> Gains(WaningModel<double> model)
    {
        var count = Math.Max(1, model.Gain.Count - model.GainFrom);
        return Enumerable.Range(model.GainFrom, count).Select(step => (step, model.GainAt(step)));
    }

    private static Hypothesis RootsInside(string statement, Equilibrium equilibrium)
    {
        var detail = $"{equilibrium.Stability.Label()}, with a largest modulus of {equilibrium.DominantRoot.Magnitude.Show(9)}";
        return new(statement, equilibrium.Stability == Stability.Stable, detail);
    }
}
