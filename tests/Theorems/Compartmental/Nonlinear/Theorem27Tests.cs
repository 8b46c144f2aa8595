using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.CompartmentalCases;
using static Epi.Reference.Compartmental.WitnessMeasures;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalShorthand;
using static Epi.Reference.Tests.Theorems.Compartmental.CompartmentalSymbols;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>The witnesses that need a delay: Theorem 27, note 5 of Example 23, and Remarks 28(1).</summary>
public class Theorem27Tests
{
    [Theory, InlineData(0.01), InlineData(0.5), InlineData(4), Claim("compartmental.thm27.i", Exact, Equations = "27-29")]
    public void The_only_endemic_point_is_a_run_that_never_clears(double delay)
    {
        var model = Case(DelayedPersistence).Model.With("h", delay);
        model.ShouldMeetTheAssumptions(r0: 0.75);
        Linearized(model).Terms.Count.ShouldBe(1, "no delayed matrix, so the norms (40) and (44) are 0");

        // At rest S + I = 1, and there I′ has one double root besides 0.
        Scalar.Sum(model.Change(Y, X)).ShouldBe(1 - X - Y);
        model.Change(1 - X, X)[1].ShouldBe(-X * (3 * X - 1) * (3 * X - 1));
        model.Run([2.0 / 3, 1.0 / 3], until: 5)[^1][1].ShouldRoundTo("0.33333333");
    }

    [Fact, Claim("compartmental.thm27.ii", Exact, Equations = "53")]
    public void With_norms_above_1_a_small_infection_still_dies_out()
    {
        var witness = Case(LargeNorm);
        var system = Linearized(witness.Model);
        witness.Model.ShouldMeetTheAssumptions(r0: 0);
        new DelayConditions(system).Bound.ShouldBe(4, 1e-6);
        system.DominantRoot.Value.Real.ShouldBe(-1, 1e-9);

        // The inflow of x2 is below 1/2, which bounds every run. At rest x1 = 4·x2, and there is one double root besides 0.
        witness.Model.Change(X, W, Y).ShouldBe([4 * W - X, X * X / (2 * (1 + X * X)) - W, 1 - Y]);
        witness.Model.Change(X, X / 4, 1)[1].ShouldBe(-X * (X - 1) * (X - 1) / (4 * (1 + X * X)));
        witness.Simulate().Last().Values[0].ShouldRoundTo("0.000000");
    }

    [Theory, InlineData(1, 2), InlineData(3, 2), Claim("compartmental.ex23.item5", Exact, Equations = "53")]
    public void The_sign_of_the_endemic_point_follows_the_spectral_radius_and_not_the_norm(int top, int bottom)
    {
        var (rate, b) = ($"{top}/{bottom}", top.Over(bottom));
        var model = Model(
            "x y", new(null, "x", $"{rate}*lag(x, 1)*lag(y, 1)", Infection: true), new("x", null, "x"), new(null, "y", "1"),
            new("y", null, $"y + {rate}*x*y"));
        model.ShouldMeetTheAssumptions(b.ToDouble());
        new DelayConditions(Linearized(model)).ZeroDelayBound.ShouldBeGreaterThan(1);
        model.Change(X, Y).ShouldBe([X * (b * Y - 1), 1 - Y - b * X * Y]);
        model.ShouldRestAt(1 - 1 / b, 1 / b);
    }

    [Fact, Claim("compartmental.rem28.1")]
    public void An_equilibrium_without_delay_is_one_for_every_delay() => Outbreak.With(1.01, 2, 5).ForAll(
        outbreak =>
        {
            double[] endemic = [.. new CompartmentalScenario(outbreak.Model()).Analyze().Endemic!.State.Values];
            foreach (var delay in (double[])[0.1, 4])
            {
                outbreak.Model(delay).Run(endemic, until: 6)[^1].Zip(endemic)
                    .ShouldAllMeet(pair => Math.Abs(pair.First - pair.Second) < 1e-7);
            }
        },
        draws: 5);
}
