using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.CompartmentalCases;
using static Epi.Reference.Compartmental.WitnessMeasures;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalSymbols;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>Theorem 2: integrals of the remainder f.</summary>
public class Theorem2Tests
{
    // The solver's tolerance is 1e-9 a step, and Simpson's rule is finer than this too.
    private const double Error = 1e-7;

    private static readonly CompartmentalModel Witness = Case(Saturating).Model;

    [Fact, Claim("compartmental.thm2.i", Equations = "1-3, 6, 7")]
    public void A_positive_run_breaks_the_bound_and_meets_the_one_with_the_exponential()
    {
        Witness.ShouldMeetTheAssumptions(r0: 0.5);
        var run = Witness.Run([1, 1], until: 2, every: 0.1);
        run.ShouldAllMeet(state => state.All(value => value > 0));
        RemainderIntegral(2).ShouldBeGreaterThan(Math.Exp(-2) + Error);
        (Math.Exp(-2) - RemainderIntegral(2, rate: -1)).ShouldBe(run[^1][0], Error);
    }

    [Fact, Claim("compartmental.thm2.ii.integral", Equations = "8")]
    public void The_integral_of_f_is_finite_but_not_0()
    {
        // Its slope lies between 0 and 1, so it is uniformly continuous.
        Witness.RemainderAt(X, Y).ShouldBe([X * X / (1 + X)]);
        var tallied = new CompartmentalModel(
            [.. Witness.Compartments, "tally"], ["x"], Witness.Parameters, [.. Witness.Flows, new(null, "tally", "x")]);
        var integral = RemainderIntegral(20);
        integral.ShouldBe(0.5 - Math.Log(3) / 4, Error);
        integral.ShouldBe(1 - tallied.Run([1, 1, 0], until: 20)[^1][2], Error);
    }

    [Fact, Claim("compartmental.thm2.ii.limit", Equations = "8")]
    public void A_non_negative_f_dies_out_below_the_threshold() => Outbreak.With(0.3, 0.6, 0.9).ForAll(
        outbreak =>
        {
            var model = outbreak.Model();
            var lifetime = -1 / InfectiveSystem.At(model, outbreak.State(0)).DominantRoot.Value.Real;
            double[][] remainders = [.. model.Run(outbreak.State(1), until: 20 * lifetime, every: lifetime / 2)
                .Select(state => outbreak.RemainderAt(model, state))];
            remainders.SelectMany(f => f).ShouldAllMeet(f => f > -Error);
            remainders.Max(f => f.Max()).ShouldBeGreaterThan(100 * Error);
            remainders[^1].ShouldAllMeet(f => f < Error);
        },
        draws: 15);
}
