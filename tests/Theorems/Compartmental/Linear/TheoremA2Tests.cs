using CsCheck;
using Epi.Reference.Numerics;
using static Epi.Reference.Tests.Theorems.Compartmental.Linear.LinearDraws;
using static Epi.Reference.Tests.Theorems.Compartmental.Linear.LinearDynamics;

namespace Epi.Reference.Tests.Theorems.Compartmental.Linear;

/// <summary>Theorem A.2: perturbing a non-singular matrix.</summary>
public class TheoremA2Tests
{
    [Fact, Claim("compartmental.thmA2.i", Equations = "A1")]
    public void A_perturbation_below_the_reciprocal_norm_leaves_a_bounded_inverse()
    {
        var entry = Gen.Int[-99, 99].Select(x => (double)x);
        var draws = Gen.Int[1, 5].SelectMany(size => Gen.Select(Square(size, entry), Square(size, entry), Gen.Double[0, 0.9].Or(0.999)));
        draws.ForAllWhere(draw => Math.Abs(draw.Item1.Determinant()) > 0.5 && draw.Item2.L1Norm() > 0, draw =>
        {
            var (g1, direction, share) = draw;
            var norm = g1.Inverse().L1Norm();
            var sum = g1 + share / (norm * direction.L1Norm()) * direction;

            // With F = I the next-generation matrix is V's inverse. Size 1 attains the bound, hence the room for rounding.
            var inverse = Of(g1.Power(0), sum).NextGeneration.ShouldNotBeNull();
            inverse.L1Norm().ShouldBeLessThan(norm / (1 - share) * (1 + 1e-9));
        }, atLeast: 90);
    }

    [Fact, Claim("compartmental.thmA2.ii")]
    public void The_sum_is_antistable_with_a_non_negative_inverse_exactly_below_the_threshold() => Systems.ForAllWhere(
        system => system.F.L1Norm() > 0 && (system.V - system.F).Diagonal().Min() >= 0,
        system =>
        {
            var (g1, g2) = (system.V, -system.F);
            var below = PositiveMatrices.SpectralRadius(g2 * g1.Inverse()) < 1;
            (FateOf(-(g1 + g2)) == Fate.Decay).ShouldBe(below);
            HasNonNegativeInverse(g1 + g2).ShouldBe(below);
        }, atLeast: 40);
}
