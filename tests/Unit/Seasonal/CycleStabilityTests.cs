using Epi.Reference.Models;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Unit.Seasonal;

public class CycleStabilityTests
{
    private static readonly SeasonalModel Constant = SeasonalCases.Case("fig1").Model with { Beta = 40, Coverage = 0.5 };

    [Theory, InlineData(13.108, Stability.Stable), InlineData(13.109, Stability.Unstable)]
    public void A_constant_state_loses_stability_at_the_critical_delay(double omega, Stability expected) =>
        CycleStability.Of((Constant with { Omega = omega }).FindCycle()).ShouldNotBeNull().Stability.ShouldBe(expected);

    [Fact]
    public void At_the_threshold_the_disease_free_state_is_marginal() =>
        CycleStability.Of(HarmonicBalance.DiseaseFree(Constant with { Beta = 40 / Constant.ClosedForms().R0 }, 4))
            .ShouldNotBeNull().Stability.ShouldBe(Stability.Marginal);

    [Fact]
    public void A_delay_past_the_limit_is_left_undecided() =>
        (Constant with { Omega = 51 }).FindCycle().FloquetMultipliers().ShouldBeNull();

    [Theory, InlineData(0.5, 10, 400), InlineData(0, 10, 400), InlineData(1e6, 1e5, 1.3e5), InlineData(1e4, 10, 1e7)]
    public void With_constant_rates_the_disease_free_exponent_is_the_eigenvalue_times_the_period(double kappa, double gamma, double beta)
    {
        var model = Constant with { Kappa = kappa, Gamma = gamma, Beta = beta, Period = 2 };
        var expected = Math.Sqrt(Math.Pow(gamma - kappa, 2) + 4 * beta * kappa * 0.75) - (2 * model.B2 + gamma + kappa);

        // Refinement stops at this relative change.
        CycleStability.DiseaseFreeExponent(model).ShouldBe(expected, 1e-9 * Math.Max(1, Math.Abs(expected)));
    }

    [Fact]
    public void With_a_square_wave_and_campaigns_a_run_settles_at_the_rate_of_the_largest_multiplier()
    {
        var model = Constant with
        {
            B1 = 0.125,
            B2 = 0.25,
            B3 = 0.125,
            Kappa = 3,
            Gamma = 2,
            Omega = 2.6,
            Period = 2,
            Beta = Forcing.Square(3, 6),
            Coverage = 0,
            PulseVaccination = new(0.3, 0.6),
        };
        var cycle = model.FindCycle(64);
        var found = CycleStability.Spectrum(cycle).ShouldNotBeNull();
        double[] late =
            [.. model.States(cycle.At(0), _ => 0, new(until: 100, every: 2, tolerance: 1e-13)).TakeLast(3).Select(row => row.State.I)];

        found.Radius.ShouldBeGreaterThan(Math.Exp(-model.B2 * model.Period) + 0.1);
        found.Radius.ShouldBe((late[2] - late[1]) / (late[1] - late[0]), found.Error);
        found.Error.ShouldBeLessThan(0.01);
    }
}
