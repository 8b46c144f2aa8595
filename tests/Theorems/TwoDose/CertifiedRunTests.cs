using Epi.Reference.TwoDose;

namespace Epi.Reference.Tests.Theorems.TwoDose;

/// <summary>Section 5's runs over intervals, from the exact fractions that the scenarios state.</summary>
public class CertifiedRunTests
{
    [Fact, Claim("twodose.fig1", Certified, Equations = "1-4")]
    public void Without_vaccination_nearly_half_are_infectious_at_the_peak_and_some_are_never_infected()
    {
        var scenario = TwoDoseCases.Case("fig1");
        var (model, run) = (scenario.Model.Map(Enclose), Run(scenario, 700));
        Peak(run).ShouldRoundTo("0.475923");

        var (last, beta, betaE) = (run[^1].State, model.Beta.Limit, model.BetaE.Limit);
        var finalS = EpidemicTail.FinalS(last, beta, betaE, model.Mu, model.Gamma);
        finalS.IsInside(Interval.Around(scenario.StateOnDay(3000).S, 1e-8))
            .ShouldBeTrue($"{finalS} should confirm eight reported decimals");
        finalS.Low.ShouldBePositive();

        // No later peak: too few people are left outside R.
        (last.S + last.E + last.I).High.ShouldBeLessThan(Peak(run).Low);
    }

    [Fact, Claim("twodose.fig5", Certified, Equations = "1-6"), Claim("twodose.fig6", Certified, Equations = "1-6")]
    public void Over_the_plotted_days_each_larger_gain_has_a_lower_peak_and_vaccinates_more()
    {
        SimulationRuns.ByGain.Select(run => run.Scenario.Model.Gain.Limit).ShouldBe([0.005, 0.01, 0.015]);
        foreach (var (smaller, larger) in SimulationRuns.ByGain.Select(run => Run(run.Scenario, run.Scenario.Steps)).Pairs())
        {
            Peak(larger).High.ShouldBeLessThan(Peak(smaller).Low);
            Vaccinated(larger).Low.ShouldBeGreaterThan(Vaccinated(smaller).High);
        }
    }

    private static Interval Enclose(double value) => Interval.Of(Rational.Simplest(value));

    private static TwoDoseStep<Interval>[] Run(TwoDoseScenario scenario, int days) =>
        [.. scenario.Model.Map(Enclose).Run(scenario.Initial.Map(Enclose)).Take(days + 1)];

    private static Interval Peak(TwoDoseStep<Interval>[] run) => new(run.Max(step => step.State.I.Low), run.Max(step => step.State.I.High));

    private static Interval Vaccinated(TwoDoseStep<Interval>[] run) => Scalar.Sum(run.Select(step => step.Vaccinated));
}
