using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Theorems.Seasonal.SteadyState;

/// <summary>
/// Section 7: R₀ alone does not settle the endemic point's stability. Quoted digits come from a separate implementation in Python.
/// </summary>
public class CriticalDelayTests
{
    private static readonly SeasonalModel LongImmunity = SeasonalCases.Case("long-immunity").Model;

    [Theory, Claim("seasonal.concl_r0")]
    [InlineData(0.5, 40, "13.10868985", "0.31359331")]
    [InlineData(5, 400, "3.75399651", "3.05582509")]
    public void A_pair_of_roots_crosses_at_the_critical_delay(double kappa, double beta, string delay, string frequency)
    {
        var critical = SeasonalStability.CriticalDelay(LongImmunity with { Kappa = kappa, Beta = beta }).ShouldNotBeNull();
        critical.Delay.ShouldRoundTo(delay);
        critical.Frequency.ShouldRoundTo(frequency);
        (LongImmunity with { Kappa = kappa, Beta = beta, Omega = critical.Delay })
            .EndemicPoint().DominantRoot.Imaginary.ShouldRoundTo(frequency);
    }

    [Fact, Claim("seasonal.concl_r0", Equations = "1-4")]
    public void Runs_return_before_it_and_leave_after_it()
    {
        var shorter = LongImmunity with { Omega = 12 };
        shorter.ShouldReturnTo(shorter.ClosedForms().Endemic);

        // Each fifth spans seven waves, so its peak lies within a wave of its end, which moves the measured rate by under a tenth.
        var departures = LongImmunity.Departures(LongImmunity.ClosedForms().Endemic, 1e-8, 1000);
        var rate = LongImmunity.EndemicPoint().DominantRoot.Real;
        rate.ShouldRoundTo("0.00933099");
        (Math.Log(departures[4] / departures[1]) / 600).ShouldBe(rate, rate / 10);
    }

    [Fact, Claim("seasonal.concl_r0", Equations = "1-4, 28")]
    public void The_waves_last_although_the_printed_matrix_is_stable()
    {
        var printed = SeasonalStability.Jacobians(LongImmunity, LongImmunity.ClosedForms().Endemic).Merged(lag: 1);
        Eigenvalues.Of(printed).ShouldAllMeet(root => root.Value.Real < -root.Error);
        double[] late = [.. SeasonalCases.Case("long-immunity").Simulate().Where(row => row.Time > 900).Select(row => row.Values[2])];
        late.Max().ShouldBeGreaterThan(10 * late.Min());
    }

    [Fact]
    public void The_roots_confirm_the_critical_delay_or_that_there_is_none()
    {
        var (lost, kept) = (0, 0);
        Gen.Select(Gen.Double[0.2, 50], Gen.Double[1, 100], Gen.Double[1.05, 30], Gen.Bool, (kappa, gamma, r0, pulses) =>
            (LongImmunity with { Kappa = kappa, Gamma = gamma, PulseVaccination = pulses ? new(0.02, [0]) : null }).WithR0(r0)).ForAll(
            model =>
            {
                Stability At(double omega) => (model with { Omega = omega }).EndemicPoint().Stability;
                var critical = SeasonalStability.CriticalDelay(model)?.Delay;
                Enumerable.Range(1, 4).Select(k => At(0.2499 * k * (critical ?? 100)))
                    .ShouldAllMeet(stability => stability == Stability.Stable);
                (lost, kept) = critical is null ? (lost, kept + 1) : (lost + 1, kept);
                if (critical is { } delay)
                {
                    At(1.0001 * delay).ShouldBe(Stability.Unstable);
                }
            },
            draws: 10);
        Math.Min(lost, kept).ShouldBePositive();
    }

    [Fact]
    public void Without_an_endemic_point_there_is_none() => SeasonalStability.CriticalDelay(LongImmunity.WithR0(0.9)).ShouldBeNull();
}
