using System.Numerics;
using Epi.Reference.Compartmental;
using MathNet.Numerics.LinearAlgebra;
using static Epi.Reference.Compartmental.DelayWitnesses;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalShorthand;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Theorem 13: positivity and stability for all delays.</summary>
public class Theorem13Tests
{
    [Fact, Claim("compartmental.thm13.i", Equations = "36, 41")]
    public void The_sign_conditions_keep_runs_non_negative() =>
        DelayCase.All.ShouldAllMeet(c => c.Conditions.IsPositive && c.System.StaysNonNegative());

    [Fact, Claim("compartmental.thm13.i")]
    public void One_entry_of_the_wrong_sign_lets_some_history_turn_a_run_negative()
    {
        foreach (var (index, c) in DelayCase.Where(c => c.System.F.RowCount > 1).Index())
        {
            var spoiled = c.System.Terms[index % c.System.Terms.Count];
            var v = spoiled.V.Clone();
            v[0, 1] = spoiled.F[0, 1] + 0.1;
            var system = new InfectiveSystem([.. c.System.Terms.Select(term => term.Delay == spoiled.Delay ? term with { V = v } : term)]);
            new DelayConditions(system).IsPositive.ShouldBeFalse();
            system.Lowest((k, t) => k == 1 && Math.Abs(t + spoiled.Delay) < 0.01 ? 1 : 0, 1e-4)
                .ShouldBeLessThan(-5e-6); // Half of slope × time.
        }
    }

    [Fact, Claim("compartmental.thm13.ii", Equations = "40")]
    public void A_gain_below_one_gives_stability() =>
        DelayCase.Where(c => DelayCase.IsStable(c.Conditions.Instant) && c.Conditions.InfiniteDelayGain < 1).ShouldAllMeet(c => c.DiesOut);

    [Fact, Claim("compartmental.eq40", Equations = "40")]
    public void The_peak_with_the_true_delays_is_the_gain() => DelayCase.Where(
        c => DelayCase.IsStable(c.Conditions.Instant)).ShouldAllMeet(c =>
    {
        var swept = Enumerable.Range(0, 20).Select(k => k * k / 40.0).Max(w => Loop(c.System, w, c.System.Turned(w, 1)).L2Norm());
        return Math.Abs(swept - c.Conditions.InfiniteDelayGain) <= 1e-9 * swept; // Rounding, times the condition of A_0.
    });

    [Fact, Claim("compartmental.eq42", Equations = "42")]
    public void The_determinant_factors_only_with_the_sign_and_the_first_index_put_right() => DelayCase.All.ShouldAllMeet(c =>
    {
        const double Frequency = 0.7;
        var identity = Matrix<Complex>.Build.DenseIdentity(c.System.F.RowCount);
        Complex Characteristic(Matrix<Complex> sum) => (new Complex(0, Frequency) * identity - sum).Determinant();
        double Misfit(Matrix<Complex> sum) => (Characteristic(c.Conditions.Instant.ToComplex())
            * (identity - Loop(c.System, Frequency, sum)).Determinant()
            / Characteristic(c.System.Turned(Frequency, 0)) - 1).Magnitude;
        return Misfit(c.System.Turned(Frequency, 1)) < 1e-12 && Misfit(-c.System.Turned(Frequency, 0)) > 1e-6;
    });

    [Fact, Claim("compartmental.thm13.iii")]
    public void The_sum_of_the_terms_decides_stability()
    {
        DelayCase.Where(c => DelayCase.IsStable(c.Conditions.Total)).ShouldAllMeet(c => c.DiesOut);
        DelayCase.Where(c => !DelayCase.IsStable(c.Conditions.Total)).ShouldAllMeet(c => !c.DiesOut);
    }

    [Fact, Claim("compartmental.thm13.iv", Exact)]
    public void The_assumptions_alone_allow_growth()
    {
        var model =
            Model("x y", new(null, "x", "2*lag(x, 1)", Infection: true), new("x", null, "x"), new(null, "y", "1"), new("y", null, "y"));
        model.ShouldMeetTheAssumptions(r0: 2);

        // s − A_0 − A_1·exp(−s) is negative at s = 0 and grows without bound, so it has a positive root.
        Rational[] a = [.. FlowField.Exact(model).At([0, 1]).Jacobians().Select(slopes => slopes[0, 0])];
        a.ShouldBe([-1, 2]);
        (-a[0] - a[1]).ShouldBeLessThan(0);
        new CompartmentalScenario(model).Analyze().GrowthRate.ShouldRoundTo("0.374822528184");
        Growing.Growth().ShouldRoundTo("0.374822528184");
    }

    [Fact, Claim("compartmental.thm13.iv")]
    [Claim("compartmental.thm26.ii.a")]
    public void With_a_stable_sum_the_whole_model_is_stable()
    {
        static bool IsStable(DelayCase c)
        {
            double[] state = [.. new double[c.System.F.RowCount], 1];
            return new RestSystem(c.System.AsFlows(), [.. Enumerable.Range(0, state.Length)], state)
                .Describe(state).Stability == Stability.Stable;
        }

        DelayCase.Where(c => c.Conditions.ZeroDelayBound < 1).Take(4).ShouldAllMeet(IsStable);
        DelayCase.Where(c => c.System.R0 < 1 && c.Conditions.ZeroDelayBound > 1).Take(4).ShouldAllMeet(IsStable);
    }

    private static Matrix<Complex> Loop(InfectiveSystem system, double frequency, Matrix<Complex> sum) =>
        FrequencyResponse.At(system.Terms[0].A, Matrix<double>.Build.DenseIdentity(sum.RowCount), frequency) * sum;
}
