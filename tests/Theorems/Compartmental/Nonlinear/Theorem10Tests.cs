using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.CompartmentalCases;
using static Epi.Reference.Compartmental.WitnessMeasures;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalShorthand;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalSymbols;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>Theorem 10, and the results with delays that fall to the same witnesses when their delayed matrices are 0.</summary>
public class Theorem10Tests
{
    private static readonly CompartmentalModel Bistable = Case(Backward).Model, Cycling = Case(LimitCycle).Model;

    [Fact, Claim("compartmental.thm10.i", Exact), Claim("compartmental.thm4.summary", Exact), Claim("compartmental.ex23.global", Exact)]
    [Claim("compartmental.cor17.ii.endemic", Exact), Claim("compartmental.cor18.ii.endemic", Exact)]
    public void A_stable_endemic_point_exists_at_an_R0_of_one_half()
    {
        Bistable.ShouldMeetTheAssumptions(r0: 0.5);
        Bistable.ShouldRestAt(2.Over(3), 1.Over(3));
        Bistable.ShouldRestAt(1.Over(2), 1.Over(2));
        Bistable.HurwitzMinors(2.Over(3), 1.Over(3)).Min().ShouldBeLessThan(0);
        Bistable.HurwitzMinors(1.Over(2), 1.Over(2)).ShouldAllMeet(minor => minor > 0);
        Bistable.RemainderAt(1.Over(2), 1.Over(2)).ShouldBe([(-1).Over(2)]);
        Case(Backward).Simulate().Last().Values[1].ShouldRoundTo("0.500000");
    }

    [Fact, Claim("compartmental.cor17.ii.endemic", Exact), Claim("compartmental.cor18.ii.endemic", Exact)]
    public void At_the_threshold_an_endemic_point_is_far_from_the_disease_free_one()
    {
        var critical = Bistable.With("beta", 2);
        critical.ShouldMeetTheAssumptions(r0: 1);
        critical.ShouldRestAt(1.Over(6), 5.Over(6));
    }

    [Theory, InlineData(0), InlineData(2), Claim("compartmental.thm10.i"), Claim("compartmental.ex23.global")]
    [Claim("compartmental.thm27.i")]
    public void With_f_non_negative_the_infection_stays_below_the_linear_run_and_dies_out(double delay) => Outbreak.Below.ForAll(
        outbreak =>
        {
            // Fixing y at 1 in the rates gives the linearization.
            var model = outbreak.Model(delay);
            var linear = new CompartmentalModel(
                model.Compartments,
                model.Infected,
                model.Parameters,
                model.Flows.Select(flow => flow.Infection ? flow with { From = null } : flow));
            model.Run(outbreak.State(5), until: 20, every: 1).Zip(linear.Run(outbreak.State(5), until: 20, every: 1))
                .ShouldAllMeet(pair => model.InfectedIndices.All(k => pair.First[k] <= pair.Second[k] + 1e-7));

            // Next to the threshold the decay is too slow to wait for.
            if (outbreak.R0 < 0.99)
            {
                var lifetime = -1 / InfectiveSystem.At(model, outbreak.State(0)).DominantRoot.Value.Real;
                model.Run(outbreak.State(5), until: 20 * (1 + lifetime))[^1].Zip(outbreak.State(0))
                    .ShouldAllMeet(pair => Math.Abs(pair.First - pair.Second) < 1e-5);
            }
        },
        draws: 10);

    [Fact, Claim("compartmental.thm10.ii", Exact), Claim("compartmental.thm27.ii", Exact)]
    public void The_only_endemic_point_of_a_bounded_model_is_unstable()
    {
        Cycling.ShouldMeetTheAssumptions(r0: 318 / 300.01);
        Formula[] any = [.. Cycling.Compartments.Select(Formula.Variable)];
        var (total, change) = (Scalar.Sum(any), Cycling.Change(any));
        Scalar.Sum(change).ShouldBe((1 - total) / 100);

        // Every slope of the incidence is at most β in size, and the other rates are linear: f and g are uniformly continuous.
        Cycling.Symbolic().At(any).Rate(1).ShouldBe(318 * any[0] * any[1] / total);

        // With infection, the total fixes S, and the stages are multiples of I: one solution.
        var (susceptible, kept) = (30001.Over(31800), 100.Over(101));
        Rational[] shape = [1, 300 * kept, 300 * kept * kept, 300 * kept * kept * kept];
        Rational[] endemic = [susceptible, .. shape.Select(part => part * (1 - susceptible) / Scalar.Sum(shape))];
        Cycling.ShouldRestAt([.. endemic.Select(value => (Formula)value)]);
        Cycling.HurwitzMinors(endemic).Min().ShouldBeLessThan(0);
    }

    [Fact, Claim("compartmental.thm10.ii"), Claim("compartmental.thm27.ii")]
    public void Its_outbreaks_keep_recurring()
    {
        double[] late = [.. Cycling.Run([.. Case(LimitCycle).Initial!], until: 300, every: 0.1)[^100..].Select(state => state[1])];
        (late.Max() / late.Min()).ShouldBeGreaterThan(100);
    }

    [Fact, Claim("compartmental.thm10.ii", Exact), Claim("compartmental.thm27.ii", Exact)]
    public void Where_Dulacs_criterion_excludes_cycles_runs_with_infection_converge()
    {
        var model =
            Model("x y", new(null, "y", "1"), new("y", "x", "3*x*y/(x + y)", Infection: true), new("x", null, "2*x"), new("y", null, "y"));
        var (slopes, change) = (model.Symbolic().At([X, Y]).Jacobians()[0], model.Change(X, Y));

        // The divergence of the field over xy, times xy.
        (slopes[0, 0] + slopes[1, 1] - change[0] / X - change[1] / Y).ShouldBeAlwaysNegative();
        model.ShouldRestAt(1.Over(4), 1.Over(2));
        Gen.Select(Draw.Positive, Draw.Positive)
            .ForAll((x, y) => model.Run([x.ToDouble(), y.ToDouble()], until: 60)[^1][0].ShouldRoundTo("0.250000"), draws: 10);
        model.Run([0, 2], until: 60)[^1][0].ShouldBe(0);
    }
}
