using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Theorem 24: a condition on the spectral radius at each frequency.</summary>
public class Theorem24Tests
{
    [Fact, Claim("compartmental.thm24.i", Equations = "54")]
    public void For_a_positive_system_the_radius_decides() => DelayCase.Where(
        c => DelayCase.IsStable(c.Conditions.Instant)).ShouldAllMeet(c =>
        Peak(c.Conditions) < 1 == c.DiesOut);

    [Fact, Claim("compartmental.thm24.i", Equations = "54")]
    public void The_block_matrix_has_the_radius_of_the_summed_one() => DelayCase.All.Take(20).ShouldAllMeet(c =>
    {
        var row = FrequencyResponse.At(
            c.Conditions.Instant, c.System.Terms.Skip(1).Select(term => term.A).Aggregate((left, right) => left.Append(right)), 0.7);
        var blocks = Enumerable.Repeat(row, c.System.Terms.Count - 1).Aggregate((top, next) => top.Stack(next));

        // A defective zero eigenvalue moves by a root of the rounding.
        return Math.Abs(blocks.Evd().EigenValues.Max(value => value.Magnitude) - c.Conditions.LoopRadius(0.7)) < 1e-4;
    });

    [Fact, Claim("compartmental.thm24.ii", Equations = "55")]
    public void Equal_infections_below_their_share_of_the_threshold_die_out()
    {
        var equal =
            DelayCase.All.Select(c => new DelayCase(new([.. c.System.Terms.Select(term => term with { F = c.System.Terms[0].F })])));
        var met = equal.Where(c => c.Conditions.IsPositive && MeetsPartTwo(c.System)).Take(10).ToArray();
        met.Length.ShouldBeGreaterThanOrEqualTo(5);
        met.ShouldAllMeet(c => c.DiesOut);
    }

    [Fact, Claim("compartmental.thm24.i")]
    [Claim("compartmental.thm24.ii")]
    public void Without_positivity_cancelling_terms_meet_both_parts_and_grow()
    {
        var conditions = new DelayConditions(Cancelling);
        new[] { conditions.Instant, conditions.Total }.ShouldAllMeet(DelayCase.IsStable);
        conditions.Delayed[0, 0].ShouldBe(0);
        MeetsPartTwo(Cancelling).ShouldBeTrue();
        Cancelling.Growth().ShouldRoundTo("0.518433179414");
    }

    private static bool MeetsPartTwo(InfectiveSystem system) =>
        DelayCase.IsStable(-system.Terms[0].V) && DelayCase.IsStable(-system.V)
        && PositiveMatrices.SpectralRadius(system.Terms[0].F * system.V.Inverse()) < 1.0 / system.Terms.Count && Peak(new(system)) < 1;

    // A positive system peaks at ω = 0, which is among the samples.
    private static double Peak(DelayConditions conditions) => Enumerable.Range(0, 5).Max(k => conditions.LoopRadius(k / 2.0));
}
