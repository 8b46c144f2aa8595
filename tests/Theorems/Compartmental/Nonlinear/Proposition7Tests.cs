using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.CompartmentalCases;
using static Epi.Reference.Compartmental.WitnessMeasures;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalSymbols;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>Proposition 7, and what Example 23 takes from it.</summary>
public class Proposition7Tests
{
    private static readonly CompartmentalModel Witness = Case(UnstableEndemic).Model;
    private static readonly Formula R0 = Formula.Variable("R0"), V = Formula.Variable("V");
    private static readonly Formula[] Endemic = [R0 - 1, 1 / R0, 1 / R0];

    [Fact, Claim("compartmental.prop7.stable", Exact, Equations = "22, 23"), Claim("compartmental.prop7.unstable", Exact)]
    public void The_witness_family_meets_the_hypotheses_and_has_a_cubic_that_decides()
    {
        var field = Witness.Symbolic("R0", "V");
        (Formula F, Formula V) Matrices(params Formula[] state) =>
            (field.At(state).Jacobians(flow => flow.Infection)[0][0, 0], -field.Jacobians(flow => !flow.Infection)[0][0, 0]);
        Matrices(0, 1, 1).ShouldBe((R0 * V, V));
        Matrices(Endemic).ShouldBe((V, V));

        // Where x is not 0, these fix y, then w, then x.
        field.At([X, Y, W]).Derivative().ShouldBe([V * X * (R0 * Y - 1), W - Y, 1 - W - X * W]);
        field.At(Endemic).Derivative().ShouldAllMeet(Formula.IsZero);

        // For R₀ < 1 the constant term is negative, so there is a positive root.
        SmallMatrix.CharacteristicPolynomial(field.Jacobians()[0]).Coefficients.ShouldBe([V * (R0 - 1), R0, R0 + 1, 1]);
    }

    [Fact, Claim("compartmental.prop7.stable", Exact), Claim("compartmental.ex23.endemic", Exact), Claim("compartmental.ex23.item5", Exact)]
    public void The_endemic_point_is_unstable_at_an_R0_of_2()
    {
        Witness.ShouldMeetTheAssumptions(r0: 2);
        Witness.ShouldRestAt(1, 1.Over(2), 1.Over(2));
        Witness.HurwitzMinors(1, 1.Over(2), 1.Over(2)).Min().ShouldBeLessThan(0);
        var root = Case(UnstableEndemic).Analyze().EndemicStates.ShouldHaveSingleItem().DominantRoot;
        (root - new System.Numerics.Complex(0.5, Math.Sqrt(23) / 2)).Magnitude.ShouldBeLessThan(1e-9);
    }

    [Theory, InlineData(25.0 / 24, 24), InlineData(2, 5), InlineData(2, 7), InlineData(2, 24), InlineData(30, 24)]
    [Claim("compartmental.prop7.stable"), Claim("compartmental.ex23.endemic"), Claim("compartmental.ex23.item5")]
    public void A_nearby_run_returns_exactly_when_the_whole_linearization_is_stable(double r0, double v)
    {
        const double Nudge = 1e-4;
        var late = Witness.With("R0", r0).With("V", v).Run([r0 - 1 + Nudge, 1 / r0, 1 / r0], until: 60, every: 0.5)[^20..];
        late.All(state => Math.Abs(state[0] - r0 + 1) < Nudge / 2).ShouldBe(v * (r0 - 1) < r0 * (r0 + 1));
    }

    [Theory, InlineData(0.01), InlineData(0.5), InlineData(0.9), InlineData(0.999), Claim("compartmental.prop7.unstable")]
    public void Below_the_threshold_the_endemic_point_of_SEIADR_is_unstable(double r0)
    {
        var (model, rest, endemic) = SeiadrRest.At(r0);
        var (free, there) = (InfectiveSystem.At(model, rest), InfectiveSystem.At(model, endemic));
        there.V.ShouldBe(free.V);
        (there.F * r0 - free.F).L1Norm().ShouldBeLessThan(1e-12);
        Eigenvalues.Of(FlowField.Of(model).At(endemic).Jacobians()[0]).Any(root => root.Value.Real > root.Error).ShouldBeTrue();
    }
}
