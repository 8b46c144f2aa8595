using System.Numerics;
using Epi.Reference.Numerics;

namespace Epi.Reference.Tests.Unit.Numerics;

public class FloquetTests
{
    // Refinement stops when two resolutions agree to this.
    private const double Goal = 1e-9;

    [Theory, InlineData(0), InlineData(1e-14), InlineData(0.003), InlineData(0.4), InlineData(1), InlineData(2.718), InlineData(10)]
    public void A_planted_solution_gives_the_leading_multiplier_for_any_delay(double delay)
    {
        // x = exp(0.1·t + sin 2πt) solves it, and a positive solution of an equation with positive feedback is the dominant one.
        double[,] Coefficients(double t) =>
            new[,] {
            {
                0.1 + Math.Tau * Math.Cos(Math.Tau * t) - 0.5,
                0.5 * Math.Exp(0.1 * delay + Math.Sin(Math.Tau * t) - Math.Sin(Math.Tau * (t - delay))),
            } };
        var found = Floquet.Multipliers(new(1, Coefficients) { Delay = delay, Lagged = [0] }).ShouldNotBeNull();
        found.Radius.ShouldBe(Math.Exp(0.1), found.Error);
        found.Error.ShouldBeLessThan(2 * Goal);
    }

    [Theory, InlineData(0.7), InlineData(3), InlineData(12.5)]
    public void Negative_feedback_at_its_critical_gain_has_a_pair_on_the_unit_circle(double delay)
    {
        var frequency = Math.PI / 2 / delay;
        var found = Floquet.Multipliers(new(1, _ => new[,] { { 0, -frequency } }) { Delay = delay, Lagged = [0] }).ShouldNotBeNull();
        (found.Multipliers[0] - Complex.FromPolarCoordinates(1, frequency)).Magnitude.ShouldBeLessThan(Goal);
        found.Multipliers[1].ShouldBe(Complex.Conjugate(found.Multipliers[0]));
    }

    [Fact]
    public void Markus_and_Yamabes_system_grows_although_its_frozen_eigenvalues_have_negative_real_parts()
    {
        static double[,] Coefficients(double t)
        {
            var (sin, cos) = double.SinCosPi(t);
            double[,] a = { { -1 + 1.5 * cos * cos, 1 - 1.5 * sin * cos }, { -1 - 1.5 * sin * cos, -1 + 1.5 * sin * sin } };
            return SmallMatrix.Build(2, 2, (i, j) => Math.PI * a[i, j]);
        }

        Floquet.Multipliers(new(2, Coefficients)).ShouldNotBeNull().Multipliers.Select(value => value.Real)
            .ShouldBe([-Math.Exp(Math.PI / 2), -Math.Exp(-Math.PI)], Goal);
    }

    [Theory, InlineData(0), InlineData(0.3), InlineData(0.9)]
    public void Switches_and_jumps_are_met_exactly(double jumpAt)
    {
        var system = new FloquetSystem(1, t => new[,] { { t < 0.3 ? 2.0 : -1 } })
        { Switches = [0, 0.3], Jumps = [(jumpAt, new[,] { { 0.25 } })] };
        Floquet.Multipliers(system).ShouldNotBeNull().Radius.ShouldBe(0.25 * Math.Exp(-0.1), Goal);
        Floquet.LogRadius(system, _ => 0).ShouldNotBeNull().ShouldBe(Math.Log(0.25) - 0.1, Goal);
    }

    [Fact]
    public void A_jump_in_a_lagged_component_is_read_from_the_right_side()
    {
        // With a delay of one period x′ = b·x/μ, so μ = jump·exp(b/μ), which is 2 here.
        var system = new FloquetSystem(1, _ => new[,] { { 0, 2 * Math.Log(4) } })
        { Delay = 1, Lagged = [0], Jumps = [(0.37, new[,] { { 0.5 } })] };
        Floquet.Multipliers(system).ShouldNotBeNull().Radius.ShouldBe(2, Goal);
    }

    [Fact]
    public void A_stiff_component_leaves_no_false_multiplier()
    {
        var found = Floquet.Multipliers(new(2, _ => new[,] { { -1e7, 1e7 }, { 0, -0.5 } })).ShouldNotBeNull();
        found.Multipliers.ShouldHaveSingleItem().Real.ShouldBe(Math.Exp(-0.5), Goal);
    }

    [Theory, InlineData(5000), InlineData(-1e6)]
    public void The_logarithm_is_found_far_past_the_range_of_a_double(double rate) =>
        Floquet.LogRadius(new(1, t => new[,] { { rate + 30 * Math.Cos(Math.Tau * t) } }), _ => rate)
            .ShouldNotBeNull().ShouldBe(rate, Goal * Math.Abs(rate));

    [Fact]
    public void What_is_too_long_too_large_or_unresolved_is_left_undecided()
    {
        Floquet.Multipliers(new(1, _ => new[,] { { -1, 0.5 } }) { Delay = Floquet.LongestDelay + 1, Lagged = [0] }).ShouldBeNull();
        Floquet.Multipliers(new(1, _ => new[,] { { -1, 0.5 } }) { Delay = 10, Lagged = [0] }, density: 1000).ShouldBeNull();
        Floquet.Multipliers(new(1, _ => new[,] { { 5000.0 } })).ShouldBeNull();
        Floquet.Multipliers(new(1, t => new[,] { { t < 0.3 ? 2.0 : -1 } })).ShouldBeNull();
        Floquet.Multipliers(new(1, _ => new[,] { { double.NaN } })).ShouldBeNull();
    }
}
