using CsCheck;
using Epi.Reference.Arithmetic;
using Epi.Reference.Numerics;
using Epi.Reference.TwoDose;
using static Epi.Reference.Tests.Theorems.TwoDose.Appendix.Recursions;

namespace Epi.Reference.Tests.Theorems.TwoDose.Appendix;

/// <summary>Theorem A1 and Corollary A1: gains that Rouché's theorem shows to be stable.</summary>
public class TheoremA1Tests
{
    // Runs are judged only where the largest root is below 0.98, whose 2500th power is 1e-22.
    private const int Long = 2500;
    private static readonly Gen<DelayedRecursion<Rational>> Admitted = Gen.OneOf(UnderPartI, UnderPartII);

    [Fact, Claim("twodose.eqA3", Proved, Equations = "A1-A6, A37")]
    public void For_all_delays_a_geometric_sequence_misses_the_recursion_by_the_displayed_polynomial()
    {
        // Free variables stand for z^d1 and z^d2. The step is handed its past values and does not read the delays.
        var (z, toD1, toD2) = (Formula.Variable("z"), Formula.Variable("z^d1"), Formula.Variable("z^d2"));
        var (a, k, rho1, rho2) = (Formula.Variable("a"), Formula.Variable("K"), Formula.Variable("ρ1"), Formula.Variable("ρ2"));
        var now = toD1 * toD2;
        var residual = z * now - new DelayedRecursion<Formula>(a, k, new(rho1, rho2, 1, 1)).Step(now, toD1, 1, 0);
        residual.ShouldBe(now * (z - a) + k * (rho2 * toD1 + rho1));
        residual.ShouldBe(now * (z - a + (rho1 + rho2) * k + k * (rho2 * (1 / toD2 - 1) + rho1 * (1 / now - 1))));
    }

    [Theory, InlineData(1, 1), InlineData(3, 2), InlineData(14, 7), Claim("twodose.eqA3", Exact, Equations = "A1, A37")]
    public void A_geometric_sequence_solves_the_recursion_just_when_its_ratio_is_a_root_of_p(int d1, int d2)
    {
        var z = Formula.Variable("z");
        var x = new DelayedRecursion<Formula>(Formula.Variable("a"), Formula.Variable("K"), new(Formula.Variable("ρ1"), Formula.Variable("ρ2"), d1, d2));
        var p = x.CharacteristicPolynomial.At(z);
        (Scalar.Power(z, d1 + d2 + 1) - x.Step(Scalar.Power(z, d1 + d2), Scalar.Power(z, d1), 1, 0)).ShouldBe(p);
    }

    [Fact, Claim("twodose.eqA3", Exact, Equations = "A12-A15")]
    public void The_companion_matrix_has_that_polynomial_and_a_forced_run_is_a_sum_of_free_ones()
    {
        var x = new DelayedRecursion<Formula>(Formula.Variable("a"), Formula.Variable("K"), new(Formula.Variable("ρ1"), Formula.Variable("ρ2"), 3, 2));
        Formula[] top = [x.A, 0, -x.Gain * x.Doses.Rho2, 0, 0, -x.Gain * x.Doses.Rho1];
        Grid.CharacteristicPolynomial(Grid.Build(6, 6, (i, j) => i == 0 ? top[j] : j == i - 1 ? 1 : 0)).Coefficients.ShouldBe(x.CharacteristicPolynomial.Coefficients);

        static Formula Forcing(int k) => Formula.Variable($"u{k}");
        Formula[] free = [.. x.Run(1).Take(9)];
        x.Run(Formula.Variable("x"), Forcing).ElementAt(8).ShouldBe(free[8] * Formula.Variable("x") + Scalar.Sum(Enumerable.Range(0, 8).Select(i => free[7 - i] * Forcing(i))));
    }

    [Fact, Claim("twodose.eqA8", Exact, Equations = "A7-A9"), Claim("twodose.thmA1.i.gap", Exact, Equations = "A8")]
    public void A_gain_that_passes_Rouches_test_itself_is_stable_for_any_a() =>
        Gen.Select(Draw.Closed, AnyDoses, Draw.Open, Draw.OneOf(1, 4, 20), (share, doses, position, divisor) =>
            new DelayedRecursion<Rational>(2 * share - 1.Over(2), (2 * share - 3.Over(2) + 2 * position / divisor) / doses.Efficacy, doses))
        .ForAllWhere(x => RoucheComparison.PartI(x.A.ToDouble(), x.Doses.ToDouble()).Admits(x.Gain.ToDouble()), x => x.IsStable().ShouldBeTrue(), atLeast: 60, draws: 200);

    [Fact, Claim("twodose.eqA8", Equations = "A5-A8, A10")]
    public void The_two_polynomials_that_are_compared_have_equally_many_zeros_inside_the_circle()
    {
        static int Inside(Polynomial<double> p) => PolynomialRoots.Find(p).Count(root => root.Value.Magnitude < 1);
        static RoucheComparison Split(DelayedRecursion<double> x, bool first) => first ? RoucheComparison.PartI(x.A, x.Doses) : RoucheComparison.PartII(x.A, x.Doses);

        // With a on both sides of the circle, the leading part has all of its zeros inside in some draws, and one outside in others.
        var missing = new HashSet<int>();
        Gen.Select(InsideCircle, AnyDoses, InsideCircle, Gen.Bool, (a, doses, gain, first) => (X: new DelayedRecursion<Rational>(3 * a, gain / 2, doses).ToDouble(), First: first))
            .ForAllWhere(draw => Split(draw.X, draw.First).IsSmallerOnCircle(draw.X.Gain), atLeast: 80, draws: 200, property: draw =>
            {
                Inside(draw.X.CharacteristicPolynomial).ShouldBe(Inside(Split(draw.X, draw.First).Leading(draw.X.Gain)));
                missing.Add(draw.X.Doses.Lag + 1 - Inside(draw.X.CharacteristicPolynomial));
            });
        missing.Order().ShouldBe([0, 1]);
    }

    [Fact, Claim("twodose.thmA1.i", Exact, Equations = "20-21, A7-A9")]
    public void For_a_up_to_1_every_gain_in_the_range_of_part_i_is_stable() => UnderPartI.ForAll(x => x.IsStable().ShouldBeTrue());

    [Fact, Claim("twodose.thmA1.i", Exact, Equations = "20-21, A7-A9")]
    public void So_is_a_gain_just_above_the_lower_end_of_that_range() =>
        InRangeOfPartI(Gen.Const(1.Over(1_000_000))).ForAll(x => x.IsStable().ShouldBeTrue());

    [Fact, Claim("twodose.thmA1.i.zero", Exact, Equations = "A1")]
    public void The_range_from_0_includes_a_gain_under_which_nothing_moves()
    {
        Bounds(1, Section5).TheoremA1i!.Value.ShouldBePositive();
        new DelayedRecursion<Rational>(1, 0, Section5).Run(1).Take(100).ShouldAllMeet(x => x == 1);

        // Repaired: any gain above the lower limit will do.
        new DelayedRecursion<Rational>(1, 1.Over(1_000_000), Section5).IsStable().ShouldBeTrue();
    }

    [Fact, Claim("twodose.thmA1.i.gap", Exact, Equations = "A8-A9")]
    public void For_a_above_1_the_range_can_hold_an_unstable_gain()
    {
        var x = new DelayedRecursion<Rational>(4.Over(3), 1.Over(2), new(1.Over(4), 3.Over(4), 8, 1));
        Bounds(x.A, x.Doses).TheoremA1i!.Value.ShouldRoundTo("0.7528257548");
        x.Gain.ShouldBeGreaterThan((x.A - 1) / x.Doses.Efficacy);
        x.HasAllRootsWithin(1003.Over(1000)).ShouldBeFalse();
        RoucheComparison.PartI(4.0 / 3, x.Doses.ToDouble()).Admits(0.5).ShouldBeFalse();
        RoucheComparison.PartI(4.0 / 3, x.Doses.ToDouble()).Admits(0.7).ShouldBeTrue();
    }

    [Fact, Claim("twodose.thmA1.ii", Exact, Equations = "A10-A11")]
    public void Every_gain_in_the_range_of_part_ii_is_stable() => UnderPartII.ForAll(x => x.IsStable().ShouldBeTrue());

    [Fact, Claim("twodose.thmA1.ii", Equations = "A11")]
    public void For_a_from_0_to_1_that_bound_does_not_depend_on_the_delays() =>
        Gen.Select(Draw.BelowOne, AnyDoses).ForAll(draw =>
            Bounds(draw.Item1, draw.Item2).TheoremA1ii!.Value.ShouldBe(((1 - draw.Item1) / draw.Item2.Efficacy).ToDouble(), tolerance: 1e-12));

    [Fact, Claim("twodose.thmA1.iii", Equations = "A15-A16")]
    public void A_forcing_that_vanishes_however_slowly_leaves_a_run_that_vanishes() =>
        Admitted.ForAllWhere(x => x.Radius() < 0.98, atLeast: 50, property: x =>
        {
            // Only the forcing of the run's second half is still felt at its end, and that is at most 1/√2500.
            static double Forcing(int k) => Math.Cos(k) / Math.Sqrt(k + 1);
            Math.Abs(x.ToDouble().Run(1, Forcing).ElementAt(2 * Long)).ShouldBeLessThan(ImpulseSum(x) / Math.Sqrt(Long));
        });

    [Fact, Claim("twodose.thmA1.iv", Equations = "A17-A18")]
    public void The_worst_bounded_forcing_gives_a_run_that_stops_growing() =>
        Admitted.ForAllWhere(x => x.Radius() < 0.98, atLeast: 50, property: x =>
        {
            double WorstAt(int step)
            {
                double[] impulse = [.. x.ToDouble().Run(1).Take(step)];
                return x.ToDouble().Run(0, k => Math.Sign(impulse[step - 1 - k])).ElementAt(step);
            }

            // A relative rounding error of 1e-16 in each of 5000 steps.
            WorstAt(2 * Long).ShouldBe(WorstAt(Long), tolerance: 1e-12 * ImpulseSum(x));
        });

    [Fact, Claim("twodose.eqA16", Exact, Equations = "A16-A17")]
    public void The_geometric_sum_is_the_forced_run_only_if_it_stops_at_the_present_step()
    {
        // With no gain, M = 1 and the rate is a. The forcing is 1 throughout.
        var x = new DelayedRecursion<Rational>(1.Over(2), 0, Section5);
        Rational SumUpTo(int last) => Scalar.Sum(Enumerable.Range(0, last + 1).Select(i => Scalar.Power(x.A, 10 - i - 1)));
        x.Run(0, _ => 1).ElementAt(10).ShouldBe(SumUpTo(9));
        SumUpTo(9).ShouldBeLessThan(1 / (1 - x.A));
        SumUpTo(30).ShouldBeGreaterThan(1_000_000 / (1 - x.A));
    }

    [Fact, Claim("twodose.corA1", Equations = "A19-A22")]
    public void Coefficients_that_tend_to_a_stable_recursion_give_a_run_that_vanishes() =>
        Gen.Select(Admitted, InsideCircle, InsideCircle).ForAllWhere(draw => draw.Item1.Radius() < 0.98, atLeast: 50, property: draw =>
        {
            var (limit, da, dk) = (draw.Item1.ToDouble(), draw.Item2.ToDouble(), draw.Item3.ToDouble());
            var run = limit.Run(1, varying: k => limit with { A = limit.A + da / (k + 1), Gain = limit.Gain + dk / (k + 1) });

            // Deviations like 1/k multiply the geometric decay by a small power of k only.
            run.Skip(2 * Long).Take(20).ShouldAllMeet(x => Math.Abs(x) < 1e-20);
        });

    private static double ImpulseSum(DelayedRecursion<Rational> x) => x.ToDouble().Run(1).Take(Long).Sum(Math.Abs);
}
