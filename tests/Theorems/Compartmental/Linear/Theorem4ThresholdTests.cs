using Epi.Reference.Compartmental;
using Epi.Reference.Numerics;
using static Epi.Reference.Tests.Theorems.Compartmental.Linear.LinearDraws;
using static Epi.Reference.Tests.Theorems.Compartmental.Linear.LinearDynamics;

namespace Epi.Reference.Tests.Theorems.Compartmental.Linear;

/// <summary>Theorem 4(ii)(a): R₀ is the threshold of the nonlinear model's disease-free point.</summary>
public class Theorem4ThresholdTests
{
    [Fact, Claim("compartmental.thm4.ii.a", Equations = "4")]
    public void The_full_Jacobian_is_stable_below_the_threshold_and_unstable_above() => Systems.ForAll(system =>
    {
        var model = Embed(system);
        var (state, _) = DiseaseFreeSearch.Find(new(model), []);
        state[^1].ShouldBe(1, 1e-12);
        var jacobian = FlowField.Of(model).At(state).Jacobians()[0];
        Math.Sign(Eigenvalues.Of(jacobian).Max(root => root.Value.Real)).ShouldBe(Math.Sign(InfectiveSystem.At(model, state).R0 - 1));
    }, draws: 40);

    [Fact, Claim("compartmental.thm4.ii.a", Equations = "1-2")]
    public void A_small_infection_dies_out_below_the_threshold_and_spreads_above() => Systems.ForAllWhere(
        system => Math.Abs(system.DominantRoot.Value.Real) > 0.05, // Slower rates need runs too long for a test.
        system =>
        {
            const double Seed = 1e-6;
            var growth = InfectedAfter(Embed(system), _ => Seed, time: 10 / Math.Abs(system.DominantRoot.Value.Real)).Max() / Seed;
            (system.R0 < 1 ? 1 / growth : growth).ShouldBeGreaterThan(10);
        }, atLeast: 10, draws: 40);
}
