using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Remark 16: the order of the reproduction numbers and their bounds.</summary>
public class Remark16Tests
{
    [Fact, Claim("compartmental.rem16.order", Exact, Equations = "49, 50")]
    [Claim("compartmental.cor18.i.formula", Exact)]
    public void The_reproduction_number_at_zero_delay_can_exceed_the_bound()
    {
        Split.AsFlows().ShouldMeetTheAssumptions(r0: 0.7);
        Rational[] f = [.. Split.Terms.Select(term => Rational.Simplest(term.F[0, 0]))],
            v = [.. Split.Terms.Select(term => Rational.Simplest(term.V[0, 0]))];

        // A scalar resolvent peaks at ω = 0. R_00 is at least ρ_00, so the minimum is R_0∞ whatever (44) is.
        var (gain, zeroDelay) = ((f[1] - v[1]) / (v[0] - f[0]), (f[0] + f[1]) / (v[0] + v[1]));
        var bound = Rational.Max(f[0] / v[0], gain);
        (gain, bound, zeroDelay).ShouldBe((2.Over(5), 1.Over(2), 7.Over(10)));
        ((zeroDelay - bound) / (bound - 1)).ShouldBe((-2).Over(5));

        var conditions = new DelayConditions(Split);
        double[] values = [conditions.InfiniteDelayGain, conditions.InfiniteDelayBound, conditions.Bound, conditions.ZeroDelay.R0];
        values.ShouldBe([gain.ToDouble(), bound.ToDouble(), bound.ToDouble(), zeroDelay.ToDouble()], 1e-15);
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
        DelayCase.All.Take(8).ShouldAllMeet(
            c => c.System.Stretched(3).Growth() < 0 == c.DiesOut && c.System.Stretched(0).Growth() < 0 == c.DiesOut);
        var outflow = Scalar((0, 0, 1), (1, 0, 2));
        new DelayConditions(outflow).IsPositive.ShouldBeFalse();
        outflow.Growth().ShouldBeNegative();
        outflow.Stretched(2).Growth().ShouldBePositive();
    }
}
