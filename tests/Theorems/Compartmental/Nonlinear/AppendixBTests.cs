using Epi.Reference.Compartmental;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalShorthand;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalSymbols;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>Theorems B.1 and B.2: uniqueness of the equilibria.</summary>
public class AppendixBTests
{
    private static readonly CompartmentalModel Cubic = Model("x y", new("x", null, "x"), new("y", null, "(y - 1)*(y - 2)*(y - 3)"));

    [Theory, InlineData(1, -2), InlineData(2, 1), InlineData(3, -2), Claim("compartmental.thmB1.i", Exact)]
    [Claim("compartmental.thmB1.ii", Exact)]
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
        Gen.Select(Draw.Positive, Draw.Positive).ForAll((u, v) =>
            SmallMatrix.Determinant(SmallMatrix.Block(field.At([0, u.ToDouble(), angle + v.ToDouble()]).Jacobians()[0], 1, 2))
                .ShouldBePositive());
    }

    [Theory, InlineData(0), InlineData(1), Claim("compartmental.thmB2", Exact, Equations = "B1, B2")]
    public void A_model_with_an_additive_Jacobian_and_one_V_passes_both_tests_whatever_the_ranks(int weight)
    {
        var model = Additive(weight);
        Formula[] Slopes(params Formula[] state) => [.. model.Symbolic().At(state).Jacobians()[0].Cast<Formula>()];
        var other = Formula.Variable("v");
        Slopes(X + W, Y + other).ShouldBe(Slopes(X, Y).Zip(Slopes(W, other), (a, b) => a + b));
        model.Symbolic().At([X, Y]).Jacobians(flow => !flow.Infection)[0][0, 0].ShouldBe(-1);
        model.Symbolic().At([X, Y]).Derivative(flow => flow.Infection)[0].ShouldBeAlwaysPositive();

        // So h is 1 or −1 at every x, and h(x_0) is never h(x_0 + Δx) − h(Δx), which is −2, 0 or 2. Both implications end in that.
        model.Change(X, Y)[1].ShouldBe((1 - Y) * (1 + Y));
    }

    [Fact, Claim("compartmental.thmB2", Exact, Equations = "B1, B2")]
    public void Yet_it_has_several_endemic_points()
    {
        Additive(1).ShouldRestAt(-1, 1);
        Additive(1).ShouldRestAt(1, -1);
        Additive(0).ShouldRestAt(X, 1);
    }

    [Fact, Claim("compartmental.thmB2", Exact, Equations = "B3")]
    public void The_proofs_first_step_fails_there_since_the_Jacobian_does_not_annul_the_point()
    {
        var slopes = FlowField.Exact(Additive(1)).At([-1, 1]).Jacobians()[0];
        (slopes[1, 1] - slopes[1, 0]).ShouldBe(-2);
    }

    private static CompartmentalModel Additive(int weight) =>
        Model(
            "x y",
            new(null, "x", $"x*(1 + {weight}*(x + y))", Infection: true),
            new("x", null, "x"),
            new(null, "y", "1"),
            new("y", null, "y*y"));
}
