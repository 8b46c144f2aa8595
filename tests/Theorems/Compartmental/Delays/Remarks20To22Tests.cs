using Epi.Reference.Compartmental;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Remarks 20 to 22: how the spectral radii compare.</summary>
public class Remarks20To22Tests
{
    [Fact, Claim("compartmental.rem20")]
    [Claim("compartmental.rem21")]
    public void In_a_stable_system_the_larger_radius_is_that_of_zero_delay() =>
        DelayCase.Where(c => c.DiesOut).ShouldAllMeet(c => c.System.R0 < 1 && c.Conditions.InfiniteDelay.R0 <= c.System.R0 * (1 + 1e-9));

    [Fact, Claim("compartmental.rem21")]
    public void A_bound_above_one_leaves_both_outcomes_open()
    {
        var above = DelayCase.Where(c => c.Conditions.ZeroDelayBound > 1);
        above.ShouldContain(c => c.DiesOut);
        above.ShouldContain(c => c.Grows);
    }

    [Fact, Claim("compartmental.rem22")]
    public void Proportional_infections_multiply_the_radius() => DelayCase.Where(c => First(c) > 1e-6).ShouldAllMeet(c =>
    {
        double[] Weights(double ratio) => [.. c.System.Terms.Select((_, i) => Math.Pow(ratio, i))];
        double Factor(double ratio) =>
            new InfectiveSystem(
                [.. c.System.Terms.Zip(Weights(ratio), (term, weight) => term with { F = weight * c.System.Terms[0].F })]).R0 / First(c);
        return Math.Abs(Factor(0.6) - Weights(0.6).Sum()) < 1e-9 && Factor(0.6) <= c.System.Terms.Count
            && Factor(1.5) >= c.System.Terms.Count;
    });

    private static double First(DelayCase c) => new InfectiveSystem(new InfectiveTerm(0, c.System.Terms[0].F, c.System.V)).R0;
}
