using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Remarks 28(2): which number is the threshold.</summary>
public class Remarks28Tests
{
    [Fact, Claim("compartmental.rem28.2")]
    public void The_radius_at_zero_delay_is_the_threshold_for_every_set_of_delays() =>
        DelayCase.All.ShouldAllMeet(c => c.System.R0 < 1 ? c.DiesOut : c.Grows);

    [Fact, Claim("compartmental.rem28.2")]
    public void The_least_bound_is_not()
    {
        var conditions = new DelayConditions(OneWay);
        conditions.IsPositive.ShouldBeTrue();
        conditions.ZeroDelayGain.ShouldRoundTo("33.888544");
        conditions.Bound.ShouldBe(4, 1e-12);
        OneWay.Growth().ShouldBe(-1);
    }
}
