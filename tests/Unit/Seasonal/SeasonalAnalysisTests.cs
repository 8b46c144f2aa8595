using System.Text.Json.Nodes;
using Epi.Reference.Models;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Unit.Seasonal;

public class SeasonalAnalysisTests
{
    private static readonly SeasonalScenario Main = SeasonalCases.Case("fig1");

    [Fact]
    public void The_main_example_has_a_stable_endemic_cycle_and_a_start_that_does_not_fit()
    {
        var analysis = Main.Analyze();
        analysis.R0.ShouldRoundTo("29.1250594389");
        ((bool)Json(analysis, "cycle")!["stable"]!).ShouldBeTrue();
        ((double)Json(analysis, "cycle")!["coefficients"]!["S"]![1]!["im"]!).ShouldRoundTo("0.002525033831");
        analysis.Notes.ShouldContain(
            note => note.Contains("off by 0.094", StringComparison.Ordinal) && note.Contains("e^(−t/70)", StringComparison.Ordinal));
    }

    [Fact]
    public void Taking_the_misfit_off_the_start_removes_the_note()
    {
        var (unprotected, recovered) = SeasonalAnalysis.StartMisfit(Main);
        var start = Main.Initial with { S = Main.Initial.S - unprotected, R = Main.Initial.R - recovered };
        start.ShouldRoundTo("0.6558132375", "0.000", "0.001", "0.3431867625");
        new SeasonalScenario(Main.Model, start, Main.Times).Analyze().Notes
            .ShouldNotContain(note => note.Contains("fit", StringComparison.Ordinal));
    }

    [Fact]
    public void Constant_parameters_give_the_critical_delay_and_no_cycle()
    {
        var analysis = SeasonalCases.Case("long-immunity").Analyze();
        ((double)Json(analysis, "criticalDelay")!).ShouldRoundTo("13.10869");
        analysis.Endemic!.Stability.ShouldBe(Stability.Unstable);
        analysis.Theorems.Select(theorem => theorem.Applies).ShouldBe([false, false, false]);
        analysis.Facts.ShouldNotContain(fact => fact.Key == "cycle");
    }

    [Theory, InlineData(12, 0.5, false), InlineData(5, 0.5, true), InlineData(400, 0, true)]
    public void Below_the_threshold_the_cycle_is_the_disease_free_one(double beta, double kappa, bool proposition3)
    {
        var analysis = new SeasonalScenario(
            Main.Model with { Beta = Forcing.Cosine(beta, beta / 2), Kappa = kappa }, Main.Initial, Main.Times).Analyze();
        ((string)Json(analysis, "cycle")!["kind"]!, (bool)Json(analysis, "cycle")!["stable"]!).ShouldBe(("disease-free", true));
        analysis.Endemic.ShouldBeNull();
        analysis.Theorems[^1].Applies.ShouldBe(proposition3);
    }

    [Fact]
    public void Campaigns_count_in_R0_and_their_slow_series_is_noted()
    {
        var campaigns = SeasonalCases.Case("fig3");
        campaigns.Analyze().Notes.ShouldContain(note => note.Contains("converges slowly", StringComparison.Ordinal));
        new SeasonalScenario(campaigns.Model with { Beta = 400 }, campaigns.Initial, campaigns.Times).Analyze().R0.ShouldBeLessThan(1);
    }

    [Fact]
    public void Without_deaths_the_analysis_is_refused_by_name() =>
        Should.Throw<InputException>(new SeasonalScenario(Main.Model with { B2 = 0 }, Main.Initial, Main.Times).Analyze).Message
            .ShouldStartWith("b2 is 0");

    private static JsonNode? Json(Analysis analysis, string key) => analysis.Facts.Single(fact => fact.Key == key).Json;
}
