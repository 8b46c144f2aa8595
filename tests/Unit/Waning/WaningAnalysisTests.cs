using Epi.Reference.Models;
using Epi.Reference.Waning;

namespace Epi.Reference.Tests.Unit.Waning;

public class WaningAnalysisTests
{
    private static readonly WaningScenario Case16 = WaningCases.Case("1.6");

    [Fact]
    public void Head_counts_give_the_same_roots_as_shares()
    {
        const double People = 6e7;
        var model = Case16.Model with { Beta = 2 / People, BetaE = 2 / (3 * People) };
        var analysis = new WaningScenario(model, Case16.Initial.Map(share => share * People), 10).Analyze();
        analysis.R0.ShouldRoundTo("8.000000000");
        analysis.Endemic!.State["S"].ShouldRoundTo("7500000.000");
        analysis.Endemic.DominantRoot.Magnitude.ShouldRoundTo("0.993890");
        analysis.Notes.ShouldContain(note => note.Contains("60000000", StringComparison.Ordinal));
    }

    [Fact]
    public void A_hypothesis_about_every_step_names_the_first_step_that_fails()
    {
        var failed = Case16.Analyze().Theorems.Single(check => check.Name == "Theorem 1").Hypotheses.Single(h => h.Step is not null);
        (failed.Statement, failed.Holds, failed.Step).ShouldBe(("Condition 3: LI ≤ K·S", false, 180));
    }

    [Fact]
    public void A_deficit_that_is_still_shrinking_leaves_the_liminf_undecided()
    {
        var slow = Case16.Model with { Beta = 0, BetaE = 0, Law = WaningLaw.Constant(1e-5, 1, 0) };
        new WaningScenario(slow, Case16.Initial, 10).Analyze().Theorems.Single(check => check.Name == "Theorem 3").Applies.ShouldBeNull();
    }

    [Fact]
    public void A_surplus_before_a_slow_outbreak_leaves_the_liminf_undecided()
    {
        var slow = new WaningModel<double>(4e-5, 0, 1e-5, 1e-5) { Gain = 1e-5, Law = WaningLaw.Constant(1e-5, 1, 0) };
        var analysis = new WaningScenario(slow, new(0.999, 0, 0.001, 0), 10).Analyze();
        analysis.Theorems.Single(check => check.Name == "Theorem 5").Applies.ShouldBeNull();
    }

    [Fact]
    public void Instability_from_a_rate_above_1_is_not_blamed_on_Theorem_2()
    {
        var analysis = new WaningScenario(new(0.1, 0.01, 0.5, 3) { Law = WaningLaw.Constant(0.01, 1, 0) }, new(1, 0, 0, 0), 10).Analyze();
        analysis.Theorems.Single(check => check.Name == "Theorem 2").Applies.ShouldBe(false);
        analysis.Notes.ShouldHaveSingleItem().ShouldContain("above 1");
    }

    [Fact]
    public void The_endless_window_has_the_roots_of_a_long_one()
    {
        double Radius(int? d2) =>
            new WaningScenario(Case16.Model with { Law = WaningLaw.Exponential(0.05, 20, d2) }, Case16.Initial, 0)
                .Analyze().Endemic!.DominantRoot.Magnitude;

        // The weights beyond the 400th are far below rounding.
        Radius(null).ShouldBe(Radius(400), tolerance: 1e-12);
    }

    [Theory]
    [InlineData(0.5, 0.1, 0.2, 0, double.PositiveInfinity)]
    [InlineData(0.5, 0.1, 0, 0.5, double.PositiveInfinity)]
    [InlineData(0.5, 0, 0, 0.5, 0)]
    [InlineData(0, 0.1, 0.2, 0, 0.5)]
    [InlineData(0, 0, 0.2, 0.5, 0)]
    public void A_rate_of_zero_gives_the_limit_of_R0(double beta, double betaE, double mu, double gamma, double r0)
    {
        var analysis = new WaningScenario(new(beta, betaE, mu, gamma) { Law = WaningLaw.Constant(0.01, 3, 0) }, Case16.Initial, 5)
            .Analyze();
        analysis.R0.ShouldBe(r0);
        analysis.Endemic.ShouldBeNull();
        analysis.Notes.Any(note => note.Contains("never left", StringComparison.Ordinal)).ShouldBe(mu * gamma == 0);
    }

    [Fact]
    public void Without_waning_and_vaccination_no_disease_free_point_is_asymptotically_stable()
    {
        var analysis = new WaningScenario(new(0.1, 0, 0.5, 0.5), new(0.99, 0, 0.01, 0), 5).Analyze();
        analysis.R0.ShouldRoundTo("0.200000000");
        analysis.DiseaseFree!.Stability.ShouldBe(Stability.Marginal);
    }

    [Theory]
    [InlineData(2, 0.5, 0, "S turns negative at step 1 (-0.08)")]
    [InlineData(0, 1.5, 0, "I turns negative at step 1")]
    [InlineData(0, 0.1, 3, "R turns negative at step 3")]
    public void A_compartment_that_turns_negative_is_reported_once_with_the_broken_hypothesis(
        double beta, double gamma, double a, string start)
    {
        var warnings = new List<string>();
        var scenario = new WaningScenario(new(beta, 0, 0.5, gamma) { Law = WaningLaw.Constant(a, 1, 0) }, new(0.1, 0, 0.9, 0), 6);
        scenario.Simulate(warnings.Add).Count().ShouldBe(7);
        warnings[0].ShouldStartWith(start);
        warnings[0].ShouldContain("Theorem 1 does not apply");
        warnings.Select(warning => warning[0]).ShouldBeUnique();
    }
}
