using System.Numerics;
using CsCheck;
using Epi.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Tests.Unit.Numerics;

public class EigenvaluesTests
{
    [Fact]
    public void A_badly_scaled_companion_matrix_keeps_its_radius()
    {
        var roots = Eigenvalues.Of(SmallMatrix.Build(200, 200, (i, j) => i == j + 1 ? 1 : (i, j) == (0, 199) ? Math.Pow(0.44, 200) : 0));
        roots.Length.ShouldBe(200);
        roots.ShouldAllBe(root => Math.Abs(root.Value.Magnitude - 0.44) <= root.Error && root.Error < 1e-10);
    }

    [Fact]
    public void A_chain_of_640_equal_stages_has_its_rate_exactly() =>
        Eigenvalues.Of(SmallMatrix.Build(640, 640, (i, j) => i == j ? -3.0 : i == j + 1 ? 3 : 0))
            .Count(root => root.Value == -3).ShouldBe(640);

    [Fact]
    public void A_lopsided_tridiagonal_matrix_has_its_known_spectrum()
    {
        var roots = Eigenvalues.Of(SmallMatrix.Build(64, 64, (i, j) => i == j + 1 ? 100 : j == i + 1 ? 0.01 : 0));
        foreach (var (k, root) in roots.Index())
        {
            (root.Value - 2 * Math.Cos(Math.PI * (k + 1) / 65)).Magnitude.ShouldBeLessThanOrEqualTo(root.Error);
            root.Error.ShouldBeLessThan(1e-10);
        }
    }

    [Fact]
    public void The_error_covers_the_true_eigenvalues_even_when_they_are_multiple() =>
        Gen.Int[2, 5].SelectMany(n => Gen.Int[-2, 2].Array[2 * n * n]).ForAll(
            entries =>
            {
                // Whole numbers keep the similarity exact, and the triangle's diagonal is the spectrum.
                var n = (int)Math.Sqrt(entries.Length / 2);
                var triangle = Matrix<double>.Build.Dense(n, n, (i, j) => i <= j ? entries[i * n + j] : 0);
                var shear = Matrix<double>.Build.Dense(n, n, (i, j) => i > j ? entries[n * n + i * n + j] : i == j ? 1 : 0);
                foreach (var root in Eigenvalues.Of((shear * triangle * shear.Inverse().PointwiseRound()).ToArray()))
                {
                    triangle.Diagonal().Min(value => Complex.Abs(root.Value - value)).ShouldBeLessThanOrEqualTo(root.Error);
                }
            },
            draws: 500);

    [Fact]
    public void An_entry_that_is_not_finite_is_refused() =>
        Should.Throw<ComputationException>(() => Eigenvalues.Of(new[,] { { 1, double.NaN }, { 1, 1 } })).Message.ShouldContain("Rescale");
}
