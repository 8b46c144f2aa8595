using Epi.Reference.Models;

namespace Epi.Reference.Waning;

/// <summary>The analysis of a waning scenario. A parameter that varies in time counts with its last value.</summary>
public sealed class WaningAnalysis : Analysis
{
    // Shares that were meant to add up to 1 miss it by less than this through rounding.
    private const double UnitTotalTolerance = 1e-12;

    private WaningAnalysis()
    {
    }

    /// <summary>
    /// β_c of Proposition 2: the β at which R₀ is 1, at the scenario's ratio βᵉ/β. It is infinite when nobody stays susceptible.
    /// </summary>
    public double CriticalBeta { get; private init; }

    /// <summary>Theorem 4's bound on β for the global stability of the disease-free point. It is β_c without vaccination.</summary>
    public double GlobalCriticalBeta { get; private init; }

    /// <summary>The paper's A: the share of a constant R that loses its immunity in each step.</summary>
    public double LossRate { get; private init; }

    /// <summary>The total population, to which the equilibria and the thresholds are scaled.</summary>
    public double Total { get; private init; }

    /// <summary>Analyses a scenario. <see cref="WaningScenario.Analyze"/> gives the same, declared as the base class.</summary>
    /// <exception cref="InputException">The population is empty.</exception>
    public static WaningAnalysis Of(WaningScenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        var model = scenario.Model;
        var forms = scenario.ClosedForms;
        var immunityRoots = WaningStability.ImmunityRoots(model);
        var diseaseFree = WaningStability.WithoutInfection(model, forms.DiseaseFree, immunityRoots);
        var r0 = R0Of(scenario);
        var endemic = HasEndemicPoint(scenario) ? WaningStability.At(model, forms.Endemic) : null;
        var initialR = Reproduction(model, scenario.Initial.S);
        return new()
        {
            R0 = r0,
            InitialR = initialR,
            DiseaseFree = diseaseFree,
            Endemic = endemic,
            CriticalBeta = forms.CriticalBeta,
            GlobalCriticalBeta = forms.VaccinationFreeCriticalBeta,
            LossRate = model.Law.LossRate,
            Total = scenario.Initial.Total,
            Theorems = WaningHypotheses.Check(scenario, r0, endemic, immunityRoots),
            Notes = [.. NotesOn(scenario, r0, diseaseFree, endemic), .. StartNote.For(r0, initialR)],
        };
    }

    /// <summary>R₀ alone, without the cost of the rest.</summary>
    internal static double R0Of(WaningScenario scenario) => Reproduction(scenario.Model, scenario.ClosedForms.DiseaseFree.S);

    internal static bool HasEndemicPoint(WaningScenario scenario) =>
        scenario.Model is { Law.LossRate: > 0, Mu: > 0, Gamma: > 0 } && !Hypothesis.IsAtMost(R0Of(scenario), 1);

    private static double Reproduction(WaningModel<double> model, double susceptible) =>
        Stages.ReproductionNumber(model.Beta, model.BetaE, model.Mu, model.Gamma, susceptible);

    private static IEnumerable<string> NotesOn(WaningScenario scenario, double r0, Equilibrium diseaseFree, Equilibrium? endemic)
    {
        var model = scenario.Model;
        if (Math.Abs(scenario.Initial.Total - 1) > UnitTotalTolerance)
        {
            yield return $"The start adds up to {scenario.Initial.Total.Show(12)}, not 1. "
                + "Equilibria and thresholds are scaled to that total.";
        }

        if (WaningStability.HasNoExchange(model))
        {
            yield return "With neither waning nor vaccination there is a line of equilibria: every split between S and R is one. "
                + "R₀ and the disease-free state are given for a fully susceptible population.";
        }

        if (!model.Gain.IsConstant || model.Law.VaryingSteps > 1)
        {
            yield return "Equilibria and thresholds use the last value of each parameter that varies in time.";
        }

        if (model.Mu == 0 || model.Gamma == 0)
        {
            yield return "With μ or γ at 0 a stage is never left, so a run can come to rest with people in it. "
                + "No endemic point is given for that.";
        }

        foreach (var caution in Stages.Cautions(r0, model.Mu, model.Gamma))
        {
            yield return caution;
        }

        var isBelowThreshold = !Hypothesis.IsAtMost(1, r0);
        if (isBelowThreshold && diseaseFree.Stability == Stability.Unstable && model is { Mu: <= 1, Gamma: <= 1 })
        {
            var advice = model.Gain.Limit <= 1
                ? "See `epiref claims waning.thm2.i`."
                : "K is above 1, which the paper does not allow: try a shorter step.";
            yield return $"R₀ is below 1, yet the disease-free state is unstable. {advice}";
        }

        if (endemic?.Stability == Stability.Unstable)
        {
            yield return "The endemic point is unstable, so runs do not settle on it. See `epiref claims waning.abstract.endemic`.";
        }
    }
}
