using Epi.Reference.Compartmental;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Example 23: one delay.</summary>
public class Example23Tests
{
    private static readonly CompartmentalScenario Shipped = CompartmentalCases.Case("example23");

    [Fact, Claim("compartmental.ex23.positivity", Equations = "52")]
    public void One_non_negative_delayed_term_keeps_runs_non_negative()
    {
        DelayCase.Where(c => c.System.Terms.Count == 2).ShouldAllMeet(c => c.System.StaysNonNegative());
        Shipped.Simulate().ShouldAllMeet(row => row.Values.All(value => value >= 0));
    }

    [Fact, Claim("compartmental.ex23.eq53", Equations = "53")]
    public void Only_the_corrected_gain_shows_that_the_example_is_stable()
    {
        var system = InfectiveSystem.At(Shipped.Model, [1, 0, 0]);
        new DelayConditions(system).PrintedZeroDelayGain.ShouldBe(double.PositiveInfinity);
        new DelayConditions(system).ZeroDelayBound.ShouldBeLessThan(1);
        system.Growth().ShouldBeNegative();
        system.Stretched(10).Growth().ShouldBeNegative();
    }

    [Fact, Claim("compartmental.ex23.dfe")]
    public void Either_radius_above_one_gives_growth()
    {
        DelayCase.Where(c => c.Conditions.ZeroDelay.R0 > 1).ShouldAllMeet(c => c.Grows);
        DelayCase.Where(c => c.Conditions.InfiniteDelay.R0 > 1).ShouldAllMeet(c => c.Grows);
    }
}
