using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Corollary 15: the condition built on the system with zero delays.</summary>
public class Corollary15Tests
{
    [Fact, Claim("compartmental.eq44", Equations = "44")]
    public void As_printed_the_condition_is_never_met()
    {
        DelayCase.Where(c => c.Conditions.Delayed.Exists(x => x != 0)).ShouldAllMeet(c => c.Conditions.PrintedZeroDelayGain >= 2 - 1e-12);
        new DelayConditions(Weak).PrintedZeroDelayGain.ShouldBe(2, 1e-12);
        new DelayConditions(Weak).ZeroDelayGain.ShouldBe(2.0 / 9, 1e-12);
    }

    [Fact, Claim("compartmental.cor15.stab", Equations = "44-46")]
    [Claim("compartmental.eq44")]
    public void The_corrected_condition_gives_stability() =>
        DelayCase.Where(c => DelayCase.IsStable(c.Conditions.Total) && c.Conditions.ZeroDelayGain < 1).ShouldAllMeet(c => c.DiesOut);

    [Fact, Claim("compartmental.cor15.stab")]
    public void One_delay_needs_no_sign_condition_but_two_do()
    {
        var outflows = DelayCase.All.Select(
            c => new DelayCase(new(c.System.Terms[0], c.System.Terms[1] with { F = -c.System.Terms[1].F, V = -c.System.Terms[1].V })));
        outflows.Where(c => !c.Conditions.IsPositive && DelayCase.IsStable(c.Conditions.Total) && c.Conditions.ZeroDelayGain < 1)
            .Take(8).ShouldAllMeet(c => c.DiesOut);
        new DelayConditions(Cancelling).ZeroDelayGain.ShouldBe(0);
        Cancelling.Growth().ShouldBePositive();
    }

    [Fact, Claim("compartmental.cor15.threshold")]
    public void The_sum_is_stable_exactly_below_the_threshold() =>
        DelayCase.All.ShouldAllMeet(c => DelayCase.IsStable(c.Conditions.Total) == c.Conditions.ZeroDelay.R0 < 1);
}
