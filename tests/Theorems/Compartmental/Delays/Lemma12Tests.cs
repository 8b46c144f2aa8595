using Epi.Reference.Compartmental;
using MathNet.Numerics.LinearAlgebra;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Lemma 12: the linearized system with delays, and its regrouped forms.</summary>
public class Lemma12Tests
{
    [Fact, Claim("compartmental.lem12.i", Equations = "36")]
    public void The_flows_linearize_to_the_sum_of_the_terms() => DelayCase.All.Take(20).ShouldAllMeet(c =>
    {
        var found = InfectiveSystem.At(c.System.AsFlows(), [.. 0 * State(c, 0), 1]);
        return IsSlope(c, found.Terms.Aggregate(0 * State(c, 0), (sum, term) => sum + term.A * State(c, term.Delay)));
    });

    [Fact, Claim("compartmental.lem12.ii", Equations = "37")]
    public void The_undelayed_term_factors() => DelayCase.All.Take(20).ShouldAllMeet(c =>
        IsRegrouped(c, Factored(c.System.Terms[0].V, c.System.Terms[0].V.Inverse(), c.System.Terms[0].F) + c.Conditions.Delayed));

    [Fact, Claim("compartmental.lem12.iii", Equations = "38")]
    public void The_whole_sum_factors() =>
        DelayCase.All.Take(20).ShouldAllMeet(c => IsRegrouped(c, Factored(c.System.V, c.System.V.Inverse(), c.System.F)));

    [Fact, Claim("compartmental.lem12.iv", Equations = "39")]
    public void The_inverse_must_cover_both_factors_of_V()
    {
        DelayCase.All.Take(20).ShouldAllMeet(c => IsRegrouped(c, Equation39(c.System, (first, second) => (first * second).Inverse())));
        var witness = Scalar((0, 0.5, 2), (1, 0, -1));
        Equation39(witness, (first, second) => first * second.Inverse())[0, 0].ShouldBe(1);
        new DelayConditions(witness).Total[0, 0].ShouldBe(-0.5);
    }

    [Fact, Claim("compartmental.eq29", Equations = "29")]
    public void The_differences_go_with_the_whole_sum_and_not_with_its_first_term() =>
        DelayCase.Where(c => c.Conditions.Delayed.Exists(x => x > 1e-3)).Take(20)
            .ShouldAllMeet(c => IsRegrouped(c, c.Conditions.Total) && !IsRegrouped(c, c.Conditions.Instant));

    private static Matrix<double> Factored(Matrix<double> v, Matrix<double> inverse, Matrix<double> f) =>
        -v * (Matrix<double>.Build.DenseIdentity(v.RowCount) - inverse * f);

    private static Matrix<double> Equation39(InfectiveSystem system, Func<Matrix<double>, Matrix<double>, Matrix<double>> invert)
    {
        var first = system.Terms[0].V;
        var second = Matrix<double>.Build.DenseIdentity(first.RowCount) + first.Solve(system.V - first);
        return Factored(first * second, invert(first, second), system.F);
    }

    private static Vector<double> State(DelayCase c, double ago) =>
        Vector<double>.Build.Dense(c.System.F.RowCount, k => 2 + Math.Sin(7 * ago + k));

    private static bool IsRegrouped(DelayCase c, Matrix<double> first) =>
        IsSlope(c, c.System.Terms.Aggregate(first * State(c, 0), (sum, term) => sum + term.A * (State(c, term.Delay) - State(c, 0))));

    /// <summary>At y = 1 the flows are linear in x. The slack is rounding, times a condition of V up to 1e5.</summary>
    private static bool IsSlope(DelayCase c, Vector<double> slope) => FlowField.Of(c.System.AsFlows())
        .At([.. State(c, 0), 1], ago => [.. State(c, ago), 1]).Derivative()
        .Zip(slope).All(pair => Math.Abs(pair.First - pair.Second) < 1e-9 * (1 + slope.L1Norm()));
}
