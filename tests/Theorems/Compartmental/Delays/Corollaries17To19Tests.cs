using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Corollaries 17 to 19: the two auxiliary systems, and their bounds.</summary>
public class Corollaries17To19Tests
{
    [Fact, Claim("compartmental.cor17.i", Equations = "51")]
    public void A_zero_delay_bound_below_one_gives_decay() => DelayCase.Where(c => c.Conditions.ZeroDelayBound < 1)
        .ShouldAllMeet(c => Epsilon(c, c.Conditions.ZeroDelayBound) >= 0 && c.DiesOut && c.System.StaysNonNegative());

    [Fact, Claim("compartmental.cor17.ii.stab", Equations = "47")]
    [Claim("compartmental.cor18.ii.stab", Equations = "48")]
    [Claim("compartmental.ex23.threshold")]
    public void Each_auxiliary_system_decays_below_its_threshold_and_grows_above_it()
    {
        foreach (var auxiliary in new Func<DelayCase, InfectiveSystem>[] { c => c.Conditions.ZeroDelay, c => c.Conditions.InfiniteDelay })
        {
            DelayCase.Where(c => auxiliary(c).R0 < 1).ShouldAllMeet(c => auxiliary(c).Growth() < 0);
            DelayCase.Where(c => auxiliary(c).R0 > 1).ShouldAllMeet(c => auxiliary(c).Growth() > 0);
        }
    }

    [Fact, Claim("compartmental.cor17.ii.stab")]
    [Claim("compartmental.ex23.threshold")]
    public void At_the_threshold_nothing_decays()
    {
        var conditions = new DelayConditions(Scalar((0, 1, 1), (1, 0, 0)));
        new[] { conditions.ZeroDelay, conditions.InfiniteDelay }
            .ShouldAllMeet(system => system.R0 == 1 && system.Lowest((_, _) => 1, 10) == 1);
    }

    [Fact, Claim("compartmental.cor18.i.stab", Equations = "40")]
    [Claim("compartmental.cor18.i.formula")]
    public void An_infinite_delay_bound_below_one_gives_decay() => DelayCase.Where(c => c.Conditions.InfiniteDelayBound < 1)
        .ShouldAllMeet(c => Epsilon(c, c.Conditions.InfiniteDelayBound) > -1 && c.DiesOut && c.System.StaysNonNegative());

    [Fact, Claim("compartmental.cor19")]
    public void Both_bounds_below_one_give_decay()
    {
        static double Larger(DelayCase c) => Math.Max(c.Conditions.ZeroDelayBound, c.Conditions.InfiniteDelayBound);
        DelayCase.Where(c => Larger(c) < 1).ShouldAllMeet(c => Epsilon(c, Larger(c)) >= 0 && c.DiesOut);
    }

    /// <summary>The ε of equation 51 that turns a bound into ρ_00.</summary>
    private static double Epsilon(DelayCase c, double bound) => (bound - c.System.R0) / (1 - bound);
}
