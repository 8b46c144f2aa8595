using Epi.Reference.Compartmental;
using MathNet.Numerics.LinearAlgebra;
using static Epi.Reference.Compartmental.CompartmentalCases;
using static Epi.Reference.Compartmental.WitnessMeasures;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalShorthand;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalSymbols;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>Theorem 4, and Theorem 26, which repeats it with delays.</summary>
public class Theorem4Tests
{
    private static readonly CompartmentalModel Negative = Case(NegativeEndemic).Model;

    [Theory, InlineData(Backward, 1, 1, 6), InlineData(DelayedPersistence, 3, 3, 9)]
    [Claim("compartmental.thm4.i.h", Exact), Claim("compartmental.thm26.i.h", Exact)]
    public void The_implicit_function_makes_g_vanish_and_not_f(string name, int recovery, int linear, int quadratic)
    {
        var (model, h) = (Case(name).Model, (1 + recovery * X) / (1 + linear * X + quadratic * X * X));
        model.Symbolic().At([Y, X]).Jacobians()[0][0, 0].ShouldBeAlwaysNegative();
        model.Change(h, X)[0].ShouldBe(0);
        model.RemainderAt(h, X)[0].ShouldNotBe(0);
    }

    [Fact, Claim("compartmental.thm4.i.eq10", Exact, Equations = "10, 11")]
    [Claim("compartmental.thm26.i.eq56", Exact, Equations = "56, 57")]
    public void The_endemic_matrices_give_the_wrong_point_and_the_disease_free_ones_the_right_one()
    {
        Formula Slope(Formula x) => Negative.Symbolic().At([x, 1]).Jacobians()[0][0, 0];
        Negative.ShouldRestAt(-1, 1);
        var f = Negative.RemainderAt(-1, 1)[0];
        (f / Slope(-1)).ShouldBe(1);
        (f / Slope(0)).ShouldBe(-1);
    }

    [Fact, Claim("compartmental.thm4.ii.b.exist", Exact)]
    public void A_linear_model_has_no_endemic_point()
    {
        var model = Model("x y", new(null, "x", "2*x", Infection: true), new("x", null, "x"), new(null, "y", "1"), new("y", null, "y"));
        model.ShouldMeetTheAssumptions(r0: 2);
        model.Change(X, Y)[0].ShouldBe(X);
        new CompartmentalScenario(model).Analyze().EndemicStates.ShouldBeEmpty();
    }

    [Fact, Claim("compartmental.thm4.ii.b.reach", Exact, Equations = "12")]
    [Claim("compartmental.thm26.ii.b.reach", Exact, Equations = "58")]
    public void Above_the_threshold_a_negative_f_can_come_with_a_negative_endemic_point()
    {
        Negative.ShouldMeetTheAssumptions(r0: 2);
        Negative.Change(X, Y).ShouldBe([X * (X + 1), 1 - Y]);
        Negative.RemainderAt(X, Y).ShouldBe([-X * X]);
    }

    [Fact, Claim("compartmental.thm4.ii.b.reach", Exact)]
    public void The_reversed_sign_needs_linear_transitions()
    {
        Flow[] flows =
        [
            new(null, "x", "2*x", Infection: true),
            new("x", null, "x"),
            new("x", "w", "x*x"),
            new("w", null, "w"),
            new(null, "y", "1"),
            new("y", null, "y"),
        ];
        var model = new CompartmentalModel(["x", "w", "y"], ["x", "w"], new Dictionary<string, double>(), flows);
        model.ShouldMeetTheAssumptions(r0: 2);
        model.ShouldRestAt(1, 1, 1);
        model.RemainderAt(1, 1, 1).ShouldBe([1, -1]);
    }

    [Theory, InlineData(1.001), InlineData(1.5), InlineData(10)]
    [Claim("compartmental.thm4.ii.b.reach"), Claim("compartmental.thm26.ii.b.reach"), Claim("compartmental.thm4.i.eq10")]
    [Claim("compartmental.thm4.ii.b.exist")]
    public void At_the_positive_endemic_point_of_SEIADR_f_is_positive(double r0)
    {
        var (model, rest, endemic) = SeiadrRest.At(r0);
        var (f, system) = (Remainder.Of(model, FlowField.Of(model), rest, endemic), InfectiveSystem.At(model, rest));
        endemic.ShouldAllMeet(value => value > 0);
        f[0].ShouldBePositive();
        var solved = (system.F - system.V).Solve(CreateVector.Dense(f));
        solved.Zip(endemic[1..]).ShouldAllMeet(pair => Math.Abs(pair.First / pair.Second - 1) < 1e-8);
    }

    [Theory, InlineData(0), InlineData(1.5)]
    [Claim("compartmental.thm4.ii.b.unreach", Equations = "13, 14"), Claim("compartmental.thm26.ii.b.unreach", Equations = "59, 60")]
    [Claim("compartmental.thm4.summary"), Claim("compartmental.cor17.ii.endemic"), Claim("compartmental.cor18.ii.endemic")]
    public void Below_the_threshold_f_has_a_negative_entry_at_every_non_negative_endemic_point(double delay)
    {
        var found = 0;
        Outbreak.Below.ForAll(
            outbreak =>
            {
                var model = outbreak.Model(delay, boost: 30);
                foreach (var state in EndemicSearch.Find(
                    model, new(model, [.. Enumerable.Range(0, outbreak.Size + 1)], outbreak.State(0)), outbreak.State(0)).States)
                {
                    outbreak.RemainderAt(model, state).Min().ShouldBeNegative();
                    found++;
                }
            },
            draws: 8);
        found.ShouldBeGreaterThanOrEqualTo(8);
    }
}
