using CsCheck;
using Epi.Reference.Compartmental;
using Epi.Reference.Numerics;
using static Epi.Reference.Tests.Theorems.Compartmental.Nonlinear.Witnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>Theorems B.1 and B.2: uniqueness of the equilibria.</summary>
public class AppendixBTests
{
    private static readonly CompartmentalModel Cubic = Model("x y", new("x", null, "x"), new("y", null, "(y - 1)*(y - 2)*(y - 3)"));

    [Theory, InlineData(1, -2), InlineData(2, 1), InlineData(3, -2), Claim("compartmental.thmB1.i", Exact), Claim("compartmental.thmB1.ii", Exact)]
    public void A_cubic_has_three_regular_disease_free_points(int y, int slope)
    {
        Cubic.ShouldRestAt(0, y);
        Cubic.Symbolic().At([0, y]).Jacobians()[0][1, 1].ShouldBe(slope);
    }

    [Fact, Claim("compartmental.thmB1.i", Exact), Claim("compartmental.thmB1.ii", Exact)]
    public void The_first_is_isolated_because_g_falls_all_the_way_from_0_to_4_thirds() =>
        Cubic.Symbolic().At([0, 4 * Formula.Share("y") / 3]).Jacobians()[0][1, 1].ShouldBeAlwaysNegative();

    [Theory, InlineData(0), InlineData(Math.Tau), Claim("compartmental.thmB1.ii")]
    public void The_complex_exponential_is_regular_and_has_many_zeros(double angle)
    {
        var field = FlowField.Of(Model("x u v", new("x", null, "x"), new(null, "u", "exp(u)*cos(v) - 1"), new(null, "v", "exp(u)*sin(v)")));
        field.At([0, 0, angle]).Derivative().ShouldAllMeet(change => Math.Abs(change) < 1e-15);
        Gen.Select(Draw.Positive, Draw.Positive).ForAll(y =>
            Grid.Determinant(Grid.Block(field.At([0, y.Item1.ToDouble(), angle + y.Item2.ToDouble()]).Jacobians()[0], 1, 2)).ShouldBePositive());
    }

    [Fact, Claim("compartmental.thmB2", Equations = "B1, B2")]
    public void The_Jacobian_of_SEIADR_is_not_additive_and_does_not_annul_its_endemic_point()
    {
        var (model, _, endemic) = SeiadrRest.At(1.5);
        var field = FlowField.Of(model);
        field.At(new double[endemic.Length]).Jacobians()[0].Cast<double>().ShouldContain(entry => entry != 0);
        var jacobian = field.At(endemic).Jacobians()[0];

        // The point balances to 1e-12, so this is no rounding.
        Math.Abs(endemic.Select((value, k) => jacobian[1, k] * value).Sum()).ShouldBeGreaterThan(1e-9);
    }
}
