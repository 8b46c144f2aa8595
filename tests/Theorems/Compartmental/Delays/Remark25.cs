using Epi.Reference.Arithmetic;
using Epi.Reference.Numerics;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

public class Remark25
{
    [Fact, Claim("compartmental.rem25", Exact)]
    public void A_nilpotent_perturbation_can_make_V_unstable()
    {
        Rational[,] first = { { 1, 0 }, { 0, 4 } }, delayed = { { 2, -2 }, { 8, -8 } };
        static (Rational Trace, Rational Determinant) Invariants(Rational[,] m) => (m[0, 0] + m[1, 1], Grid.Determinant(m));

        // A 2 × 2 matrix is stable if its trace is negative and its determinant positive, and has the radius 0 if both vanish.
        Invariants(Grid.Build(2, 2, (i, j) => -first[i, j])).ShouldBe((-5, 4));
        Invariants(Grid.Build(2, 2, (i, j) => delayed[i, j] / first[i, i])).ShouldBe((0, 0));
        Invariants(Grid.Build(2, 2, (i, j) => -first[i, j] - delayed[i, j])).ShouldBe((1, 4));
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
