using Epi.Reference.Compartmental;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Remark 25: when the summed transitions are stable.</summary>
public class Remark25Tests
{
    [Fact, Claim("compartmental.rem25", Exact)]
    public void Outside_Assumptions_4_a_nilpotent_perturbation_can_make_V_unstable()
    {
        Rational[,] first = { { 1, 0 }, { 0, 4 } }, delayed = { { 2, -2 }, { 8, -8 } };
        static (Rational Trace, Rational Determinant) Invariants(Rational[,] m) => (m[0, 0] + m[1, 1], SmallMatrix.Determinant(m));

        // A 2 × 2 matrix is stable if its trace is negative and its determinant positive, and has the radius 0 if both vanish.
        Invariants(SmallMatrix.Build(2, 2, (i, j) => -first[i, j])).ShouldBe((-5, 4));
        Invariants(SmallMatrix.Build(2, 2, (i, j) => delayed[i, j] / first[i, i])).ShouldBe((0, 0));
        Invariants(SmallMatrix.Build(2, 2, (i, j) => -first[i, j] - delayed[i, j])).ShouldBe((1, 4));
    }

    [Fact, Claim("compartmental.rem25")]
    public void Under_Assumptions_4_the_radius_tells_a_stable_sum_from_one_that_nobody_leaves()
    {
        static bool MeetsTheRemark(InfectiveSystem system) => system.Terms[0].V is var first && DelayCase.IsStable(-first)
            && first.Determinant() > 1e-6 // Keeps the rounding of the radius below the slack.
            && Eigenvalues.Of(first.Solve(system.V - first).ToArray()).All(root => root.Value.Magnitude < 1 - 1e-6);

        // Column sums of 0 are the edge of Assumptions 4.
        static InfectiveSystem Closed(InfectiveSystem system) =>
            new([
                system.Terms[0] with { V = system.Terms[0].V - CreateMatrix.DenseOfDiagonalVector(system.V.ColumnSums()) },
                .. system.Terms.Skip(1),
            ]);

        DelayCase.Where(c => MeetsTheRemark(c.System)).ShouldAllMeet(c => DelayCase.IsStable(-c.System.V));
        DelayCase.Where(c => DelayCase.IsStable(-Closed(c.System).Terms[0].V)).ShouldAllMeet(c => !MeetsTheRemark(Closed(c.System)));
    }

    [Fact, Claim("compartmental.rem25")]
    public void With_an_M_matrix_and_absolute_values_it_holds_for_any_signs()
    {
        static double Radius(DelayCase c) => PositiveMatrices.SpectralRadius(c.System.Terms[0].V.Solve(c.System.F));
        foreach (var (index, c) in DelayCase.Where(c => Radius(c) > 1e-6).Index())
        {
            var delayed = c.System.F.MapIndexed((i, j, x) => ((index >> (i + 2 * j) % 5) % 2 == 0 ? -x : x) * 0.99 / Radius(c));
            DelayCase.IsStable(-c.System.Terms[0].V - delayed).ShouldBeTrue(c.ToString());
        }
    }
}
