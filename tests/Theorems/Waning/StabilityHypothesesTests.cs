using Epi.Reference.Waning;
using static Epi.Reference.Waning.WaningHypotheses;

namespace Epi.Reference.Tests.Theorems.Waning;

/// <summary>The hypotheses of the propositions and of Theorems 2-5, just inside and just outside their boundaries.</summary>
public class StabilityHypothesesTests
{
    private const string RatesInRange = "μ and γ are in (0, 1]";
    private const string Below = "β < β_c, that is R₀ < 1";
    private const string Above = "β_c < β, that is 1 < R₀";
    private const string InRange = "V stays between 0 and the total";
    private const string Liminf = "liminf (K·S − LI) ≥ 0";
    private const string Orthant = "No compartment is negative";
    private const string Lyapunov = "(β·μ + βᵉ·γ)·total < μ·γ";
    private const string Immunity = "The roots of P(z) lie inside the unit circle";

    private static readonly WaningModel<double> Model = new(beta: 0.8, betaE: 0.2, mu: 0.3, gamma: 0.4);
    private static readonly Seir<double> Start = new(0.2, 0.1, 0.15, 0.55);

    [Theory]
    [InlineData("Proposition 1", "0 < A", "K ≤ 1")]
    [InlineData("Proposition 2", "0 < A", "K ≤ 1", RatesInRange, Above)]
    [InlineData("Theorem 2", RatesInRange, "βᵉ·(2 − γ) ≤ β·μ", InRange, Below, "0 < A + K")]
    [InlineData("Theorem 2, repaired", RatesInRange, Below, Immunity)]
    [InlineData("Theorem 3", "0 < A + K", RatesInRange, InRange, Orthant, Liminf, Below)]
    [InlineData("Theorem 4", Lyapunov, RatesInRange, "0 < A + K")]
    [InlineData("Theorem 4, repaired", RatesInRange, Lyapunov, Orthant, Immunity)]
    [InlineData("Theorem 5", InRange, Liminf, Above, "0 < A")]
    [InlineData("Theorem 5, repaired", Above, "The endemic point's roots lie inside the unit circle")]
    public void Each_result_asks_for_its_own_hypotheses(string name, params string[] statements)
    {
        var check = new WaningScenario(Model, Start, 1).Check(name);
        check.Hypotheses.Select(hypothesis => hypothesis.Statement).ShouldBe(statements);
        check.IsRepair.ShouldBe(name.EndsWith("repaired", StringComparison.Ordinal));
    }

    [Theory, InlineData(0, 0, false, false), InlineData(0.001, 0, true, true), InlineData(0, 0.001, false, true)]
    public void Waning_gives_one_disease_free_point_and_so_does_vaccination(double a, double gain, bool wanes, bool isUnique)
    {
        var model = Model with { Gain = gain, Law = WaningLaw.Constant(a, 3, 4) };
        WaningHypotheses.Waning(model).Holds.ShouldBe(wanes);
        OneDiseaseFreePoint(model).Holds.ShouldBe(isUnique);
    }

    // With λ = 1/4, A = 0.05 and K = 0.15, β_c = 0.3·0.4/(0.3 + 0.4/4)·(1 + 3) = 1.2. At β_c neither inequality holds.
    [Theory, InlineData(1.199, true, false), InlineData(1.2, false, false), InlineData(1.201, false, true)]
    public void Beta_is_strictly_below_or_above_its_critical_value(double beta, bool isBelow, bool isAbove)
    {
        var model = Model.WithBeta(beta) with { Gain = 0.15, Law = WaningLaw.Constant(0.01, 3, 4) };
        var r0 = WaningAnalysis.R0Of(new(model, Start, 1));
        BelowThreshold(r0).Holds.ShouldBe(isBelow);
        AboveThreshold(r0).Holds.ShouldBe(isAbove);
    }

    // λ ≤ μ/(2 − γ) = 0.3/1.6 = 0.1875. With β = 0.8, that is βᵉ ≤ 0.15.
    [Theory, InlineData(0.149, true), InlineData(0.15, true), InlineData(0.151, false)]
    public void Theorem_2_bounds_lambda(double betaE, bool holds) => SmallRatio(Model with { BetaE = betaE }).Holds.ShouldBe(holds);

    // γ·α = (1 − α)·μ/λ at α = 3/4, so Theorem 4's bound is 0.3. For a total of 5 it is 0.06.
    [Theory, InlineData(0.0599, true), InlineData(0.06, false), InlineData(0.0601, false)]
    public void Theorem_4_bounds_beta_strictly(double beta, bool holds) =>
        BelowLyapunovBound(new(Model.WithBeta(beta), Start.Map(share => 5 * share), 1)).Holds.ShouldBe(holds);

    // S = 0.6 of a total of 3, so V ≤ 3 for K ≤ 5.
    [Theory, InlineData(0, true), InlineData(4.99, true), InlineData(5, true), InlineData(5.01, false)]
    public void V_is_at_most_the_total(double gain, bool holds) =>
        VaccinationInRange(new(Model with { Gain = gain }, Start.Map(share => 3 * share), 1)).Holds.ShouldBe(holds);

    // The force of infection is 0.5·0.5 = 0.25, so the next S, and with it the next V, is negative for K > 0.75.
    [Theory, InlineData(0.749, true), InlineData(0.75, true), InlineData(0.751, false)]
    public void Neither_V_nor_a_compartment_is_negative(double gain, bool holds)
    {
        var model = Model with { Beta = 0.5, Gain = gain };
        var start = new Seir<double>(0.375, 0, 0.5, 0.125);
        VaccinationInRange(new(model, start, steps: 2)).Holds.ShouldBe(holds);
        NonNegative(new(model, start, steps: 1)).Holds.ShouldBe(holds);
    }

    // For K = 1/6 and d1 = 2, P = z³ − 5z²/6 + a. At a = 2/3 it is (z + 2/3)·(z² − 3z/2 + 1), with a pair on the circle.
    [Theory, InlineData(0.666, true), InlineData(2.0 / 3, false), InlineData(0.667, false)]
    public void The_roots_of_P_are_strictly_inside_the_circle(double a, bool holds)
    {
        var model = Model with { Gain = 1.0 / 6, Law = WaningLaw.Constant(a, 2, 0) };
        ImmunityRootsInside(new(model, Start, 1), WaningStability.ImmunityRoots(model)).Holds.ShouldBe(holds);
    }

    // Take βᵉ = β, μ = γ = 1, K = 0 and LI = R/2. The endemic force of infection is f = (2β − 1)/4, and the polynomial is
    // (z² + (f − 1/2)·(z + 1))·(z − 1/2) + f. At β = 3.5 that is (z + 1)·(z² − z/2 + 1), with all its roots on the circle.
    [Theory, InlineData(3.49, true), InlineData(3.5, false), InlineData(3.51, false)]
    public void The_endemic_roots_are_strictly_inside_the_circle(double beta, bool holds)
    {
        var model = new WaningModel<double>(beta, beta, 1, 1) { Law = WaningLaw.Constant(0.5, 0, 0) };
        EndemicRootsInside(WaningStability.At(model, model.ClosedForms().Endemic)).Holds.ShouldBe(holds);
    }

    [Fact]
    public void On_that_boundary_the_roots_are_the_ones_worked_out()
    {
        var model = new WaningModel<double>(3.5, 3.5, 1, 1) { Law = WaningLaw.Constant(0.5, 0, 0) };
        var roots = WaningStability.Roots(model, model.ClosedForms().Endemic);
        roots.Select(root => Math.Round(root.Value.Real, 9)).ShouldBe([-1, 0.25, 0.25], ignoreOrder: true);
    }

    [Fact]
    public void P_weighs_the_newest_R_first_and_folds_an_endless_window()
    {
        // With K = 1/5, a = 1/3 and d1 = 3, a window of d2 = 1 gives z⁴·(z − 4/5) + z/3 + 1/9.
        var model = new WaningModel<Rational>(0, 0, 1, 1) { Gain = 1.Over(5), Law = WaningLaw.Exponential(1.Over(3), 3, 1) };
        WaningStability.ImmunityPolynomial(model).Coefficients.ShouldBe([1.Over(9), 1.Over(3), 0, 0, (-4).Over(5), 1]);

        // The endless window gives z³·(z − 1/3)·(z − 4/5) + z/3.
        var endless = model with { Law = WaningLaw.Exponential(1.Over(3), 3, null) };
        WaningStability.ImmunityPolynomial(endless).Coefficients.ShouldBe([0, 1.Over(3), 0, 4.Over(15), (-17).Over(15), 1]);
    }

    [Fact]
    public void Without_an_endemic_point_there_are_no_roots_to_be_inside() => EndemicRootsInside(null).Holds.ShouldBe(false);

    [Fact]
    public void The_roots_come_largest_first_from_both_factors()
    {
        // At S = 3/4, E and I have z² − 1.45·z + 0.33, and P is z² − 0.9·z + 0.3, with a pair of modulus √0.3.
        var model = Model with { Gain = 0.1, Law = WaningLaw.Constant(0.3, 1, 0) };
        var roots = WaningStability.Roots(model, model.ClosedForms().DiseaseFree);
        roots.Select(root => Math.Round(root.Value.Magnitude, 4)).ShouldBe([1.1673, 0.5477, 0.5477, 0.2827]);
    }

    // Case 1.6's rates with a short delay: the endemic point exists, and then K·S − LI tends to −γ·I, for K < 0.35.
    // That is where β_c = 0.25·(1 + K/A) reaches β = 2, with A = 0.05.
    [Theory, InlineData(0.36, true), InlineData(0.34, false)]
    public void The_liminf_holds_just_when_the_run_ends_without_infection(double gain, bool holds)
    {
        var model = WaningCases.Case("1.6").Model with { Gain = gain, Law = WaningLaw.Constant(0.05, 3, 0) };
        VaccinationOutlastsWaning(new(model, Start, 1)).Holds.ShouldBe(holds);
    }

    [Fact]
    public void The_liminf_fails_for_a_run_that_swings_for_ever_or_blows_up()
    {
        var ringing = WaningCases.Witness("ringing");
        VaccinationOutlastsWaning(ringing).Holds.ShouldBe(false);

        var exploding = VaccinationOutlastsWaning(new(ringing.Model with { Law = WaningLaw.Constant(0.9, 2, 0) }, Start, 1));
        exploding.Holds.ShouldBe(false);
        exploding.Detail.ShouldContain("blows up");
    }

    // For a total of 4, a gap within 4e-12 of 0 is rounding. A deficit lasts if it keeps 99% of its size.
    [Theory]
    [InlineData(0.01, -0.5, -4e-12, true), InlineData(0.01, -0.5, -4.1e-12, null)]
    [InlineData(0.01, 0.5, 4e-12, true), InlineData(0.01, 0.5, 4.1e-12, null), InlineData(0, 0.5, 4.1e-12, true)]
    [InlineData(0.01, -0.5, -0.496, false), InlineData(0.01, -0.5, -0.495, false), InlineData(0.01, -0.5, -0.494, null)]
    public void The_liminf_is_decided_only_once_the_gap_has_settled(double a, double earlier, double later, bool? holds)
    {
        var scenario = new WaningScenario(Model with { Law = WaningLaw.Constant(a, 3, 0) }, new(2.5, 0, 0, 1.5), 1);
        IsLiminfNonNegative(scenario, earlier, later).ShouldBe(holds);
    }

    // A stretch is 20 times the longest delay, or 10,000 steps if that is more. Four of them follow the last change of a parameter.
    [Theory]
    [InlineData(3, 7, 1, 1, "10,000 steps before step 40,007"), InlineData(3, 0, 5, 1, "10,000 steps before step 40,005")]
    [InlineData(3, 0, 1, 6, "10,000 steps before step 40,006"), InlineData(497, 0, 1, 1, "10,020 steps before step 40,081")]
    public void The_liminf_is_read_late_in_the_run(int d1, int gainFrom, int gains, int weights, string window)
    {
        var model = Model with
        {
            Gain = new([.. Enumerable.Range(1, gains).Select(k => 0.001 * k)]),
            GainFrom = gainFrom,
            Law = WaningLaw.Constant(new Schedule<double>([.. Enumerable.Range(1, weights).Select(k => 0.0002 * k)]), d1, 4),
        };
        VaccinationOutlastsWaning(new(model, Start, 1)).Detail.ShouldContain(window);
    }
}
