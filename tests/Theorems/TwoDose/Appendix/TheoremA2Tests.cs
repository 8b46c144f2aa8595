using Epi.Reference.TwoDose;
using static Epi.Reference.Tests.Theorems.TwoDose.Appendix.RecursionShorthand;

namespace Epi.Reference.Tests.Theorems.TwoDose.Appendix;

/// <summary>Corollary A2 and Theorem A2: the recursion x_{k+1} = a_k·x_k + b_k.</summary>
public class TheoremA2Tests
{
    [Fact, Claim("twodose.corA2", Exact, Equations = "A19, A23")]
    public void The_gain_of_Corollary_A2_turns_the_doses_into_a_non_negative_excess()
    {
        var (a, k, excess) = (Formula.Variable("a"), Formula.Variable("K"), Formula.Variable("ν"));
        var (now, recent, old) = (Formula.Variable("x"), Formula.Variable("y"), Formula.Variable("z"));
        var doses = new Doses<Formula>(Formula.Variable("ρ1"), Formula.Variable("ρ2"), 1, 1);
        var delayed = doses.Rho2 * recent + doses.Rho1 * old;
        var gain = k - (delayed * k + excess) / delayed;
        new DelayedRecursion<Formula>(a, gain, doses).Step(now, recent, old, 0).ShouldBe(a * now + excess);
        gain.ShouldBeAlwaysNegative();
    }

    [Fact, Claim("twodose.corA2", Exact, Equations = "A23")]
    public void A_summable_excess_does_not_stop_a_divergent_sum_of_losses_from_emptying_x() =>
        Gen.Select(Draw.Positive.Or(0), Draw.Closed, Draw.Open).ForAll((start, c, q) =>
        {
            // With losses of 1/(k + 2), the product (k + 1)·x_k gains (k + 2)·ν_k a step, which has a finite sum for ν_k = c·q^k.
            var ceiling = start + c * (2 - q) / ((1 - q) * (1 - q));
            Linear(start, k => 1 - 1.Over(k + 2), k => c * Scalar.Power(q, k)).Take(40).Index()
                .ShouldAllMeet(x => x.Item >= 0 && x.Item <= ceiling / (x.Index + 1));
        });

    [Fact, Claim("twodose.thmA2.i", Proved, Equations = "A24-A28"), Claim("twodose.eqA31", Exact, Equations = "A28, A30")]
    public void With_non_negative_perturbations_each_step_adds_at_least_b()
    {
        var (x, b) = (Formula.Variable("x"), Formula.Variable("b"));
        (Linear(x, _ => 1 + Formula.Variable("ã"), _ => b + Formula.Variable("b̃")).ElementAt(1) - x - b).ShouldBeAlwaysPositive();
    }

    [Theory, InlineData(0), InlineData(1)]
    [Claim("twodose.thmA2.i.bounded", Exact, Equations = "A27, A29"), Claim("twodose.eqA31", Exact, Equations = "A27, A30-A31")]
    public void Terms_that_shrink_at_every_step_can_still_add_up_to_the_harmonic_series(int b)
    {
        Rational Closed(int k) => k * b + Scalar.Sum(Enumerable.Range(1, k + 1).Select(n => 1.Over(n)));
        Rational Perturbation(int k) => 1 / ((k + 2) * Closed(k));
        Linear(1, k => 1 + Perturbation(k), _ => (Rational)b).Take(60).Index().ShouldAllMeet(x =>
            x.Item == Closed(x.Index)
            && Perturbation(x.Index) <= 1.Over(2)
            && Perturbation(x.Index + 1) < Perturbation(x.Index) / (1 + Perturbation(x.Index) + b / x.Item));

        // The closed form goes on for ever: from any x, at any k, the step adds b + 1/(k + 2).
        var (any, index) = (Formula.Variable("x"), Formula.Variable("k"));
        Linear(any, _ => 1 + 1 / ((index + 2) * any), _ => (Formula)b).ElementAt(1).ShouldBe(any + b + 1 / (index + 2));
    }

    [Fact, Claim("twodose.thmA2.i.bounded", Equations = "A24")]
    public void Repaired_summable_perturbations_keep_x_bounded() =>
        Gen.Select(Draw.Positive.Rounded(), Draw.Closed.Rounded(), Draw.Closed.Rounded(), Draw.Open.Rounded()).ForAll(draw =>
        {
            var (start, da, db, q) = draw;
            var ceiling = (start + db / (1 - q)) * Math.Exp(da / (1 - q));

            // The ceiling is reached when da = 0, so the rounding of 1000 steps needs room.
            Linear(start, k => 1 + da * Math.Pow(q, k), k => db * Math.Pow(q, k)).Take(1000).ShouldAllMeet(x => x <= ceiling * (1 + 1e-12));
        });

    [Fact, Claim("twodose.thmA2.ii", Exact, Equations = "A24, A32")]
    public void A_run_that_converges_has_perturbations_that_stay_away_from_0() =>
        Gen.Select(Draw.Positive, Draw.Open).ForAll((b, q) =>
        {
            // x_k = b·(2 − q^k) rises to 2b. The perturbations that produce it meet part (ii)'s hypotheses, and tend to −1/2.
            Rational Target(int k) => b * (2 - Scalar.Power(q, k));
            Rational Perturbation(int k) => (Target(k + 1) - b) / Target(k) - 1;
            Linear(b, k => 1 + Perturbation(k), _ => b).Take(12).Index().ShouldAllMeet(x =>
                x.Item == Target(x.Index)
                && Perturbation(x.Index) >= -1 && Perturbation(x.Index) <= -Rational.Min(q, 1.Over(2))
                && -Perturbation(x.Index + 1) > -Perturbation(x.Index) / (1 + Perturbation(x.Index) + b / x.Item));
        });

    [Fact, Claim("twodose.thmA2.ii", Proved, Equations = "A24, A32")]
    public void A_step_that_changes_x_by_delta_needs_a_perturbation_that_tends_to_minus_b_over_x()
    {
        var (x, b, extra, perturbation) = (Formula.Variable("x"), Formula.Variable("b"), Formula.Variable("b̃"), Formula.Variable("ã"));
        var delta = Linear(x, _ => 1 + perturbation, _ => b + extra).ElementAt(1) - x;
        perturbation.ShouldBe((delta - extra - b) / x);

        // The limit is not 0, since no step ends below b.
        (Linear(x, _ => Formula.Share("a"), _ => b + extra).ElementAt(1) - b).ShouldBeAlwaysPositive();
    }
}
