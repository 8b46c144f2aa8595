using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

public class Remark16
{
    [Fact, Claim("compartmental.rem16.order", Equations = "49, 50")]
    [Claim("compartmental.cor18.i.formula")]
    public void The_reproduction_number_at_zero_delay_can_exceed_the_bound()
    {
        var conditions = new DelayConditions(Split);
        conditions.IsPositive.ShouldBeTrue();
        double[] values = [conditions.InfiniteDelayGain, conditions.InfiniteDelay.R0, conditions.InfiniteDelayBound, conditions.Bound, conditions.ZeroDelay.R0];
        values.ShouldBe([0.4, 0.5, 0.5, 0.5, 0.7], 1e-15);
        ((conditions.ZeroDelay.R0 - conditions.InfiniteDelayBound) / (conditions.InfiniteDelayBound - 1)).ShouldBe(-0.4, 1e-15);
    }

    [Fact, Claim("compartmental.rem16.order")]
    [Claim("compartmental.rem16.bound")]
    [Claim("compartmental.rem28.3")]
    public void A_bound_below_one_puts_the_system_below_the_threshold() =>
        DelayCase.Where(c => c.Conditions.Bound < 1).ShouldAllMeet(c => c.System.R0 < 1 && c.DiesOut);

    [Fact, Claim("compartmental.rem16.bound")]
    public void A_bound_of_one_allows_the_root_zero()
    {
        new DelayConditions(Critical).Bound.ShouldBe(1);
        Critical.Growth().ShouldBe(0, 1e-12);
    }

    [Fact, Claim("compartmental.rem16.cases")]
    public void Delays_change_stability_only_outside_Assumption_5()
    {
        DelayCase.All.Take(8).ShouldAllMeet(c => c.System.Stretched(3).Growth() < 0 == c.DiesOut && c.System.Stretched(0).Growth() < 0 == c.DiesOut);
        var outflow = Scalar((0, 0, 1), (1, 0, 2));
        new DelayConditions(outflow).IsPositive.ShouldBeFalse();
        outflow.Growth().ShouldBeNegative();
        outflow.Stretched(2).Growth().ShouldBePositive();
    }
}
