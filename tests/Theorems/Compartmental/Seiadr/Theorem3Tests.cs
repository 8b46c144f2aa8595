using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.SeiadrSweep;
using static Epi.Reference.Tests.Theorems.Compartmental.Seiadr.SeiadrDraws;
using static Epi.Reference.Tests.Theorems.Compartmental.Seiadr.SeiadrSymbols;

namespace Epi.Reference.Tests.Theorems.Compartmental.Seiadr;

/// <summary>Theorem 3: positivity of the nonlinear model.</summary>
public class Theorem3Tests
{
    [Theory, Claim("compartmental.thm3.i", Equations = "9")]
    [InlineData(0.0, true)]
    [InlineData(1.0, true)]
    [InlineData(1.1, false)]
    [InlineData(2.0, false)]
    public void Runs_from_the_faces_stay_non_negative_exactly_when_no_empty_compartment_falls(double dosesPerBirth, bool positive)
    {
        var model = Example8.Model.With("V0", dosesPerBirth * Example8.Model.Parameters["b1"]);
        double[][] starts =
            [.. Enumerable.Range(0, 64).Select(face => Enumerable.Range(0, 6).Select(k => (face >> k & 1) / 6.0).ToArray())];
        starts.All(x => FlowField.Of(model).At(x).Derivative().Where((_, k) => x[k] == 0).All(change => change >= 0)).ShouldBe(positive);
        Assumptions.OfPositivity(model, size: 1).Holds.ShouldBe(positive);

        // The allowance is for the solver's error; the smallest true dip is 4e-6 a day.
        starts.SelectMany(x => FlowRun.Rows(model, x, x, new(until: 10, every: 1)))
            .All(row => row.Values.Min() > -1e-10).ShouldBe(positive);
    }

    [Fact, Claim("compartmental.thm3.i", Equations = "9, 15")]
    public void For_any_rates_only_S_can_fall_while_empty_and_only_if_the_doses_outnumber_the_births()
    {
        new[] { E, I, A, D, R }.ShouldAllMeet(k => Symbolic(k).Derivative()[k].IsPlainlyPositive);
        Symbolic(S).Derivative()[S].ShouldBe(Symbol("b1") - Symbol("V0") + Symbol("eta") * Symbol("R"));
    }

    [Fact, Claim("compartmental.thm3.ii", Exact)]
    public void Every_rate_of_change_vanishes_at_the_disease_free_point() => Rates.ForAll(rates =>
    {
        // At x = 0, equation 3 makes f the negative of the infected's rates of change.
        var state = new SeiadrClosedForms<Rational>(rates).DiseaseFree;
        state[E..R].ShouldAllMeet(x => x == 0);
        Field(rates, state).Derivative().ShouldAllMeet(change => change == 0);
    }, draws: 30);
}
