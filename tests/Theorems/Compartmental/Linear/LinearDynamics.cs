using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Tests.Theorems.Compartmental.Linear;

/// <summary>What solutions do, found without eigenvalues or sign tests.</summary>
internal static class LinearDynamics
{
    public enum Fate
    {
        Decay,
        Linger,
        Grow,
    }

    /// <summary>exp(A·t) by its series, which 16 terms sum to rounding for ‖A·t‖ ≤ 1/2.</summary>
    public static Matrix<double> Propagator(Matrix<double> a, double t)
    {
        var identity = Matrix<double>.Build.DenseIdentity(a.RowCount);
        return Enumerable.Range(1, 16).Reverse().Aggregate(identity, (tail, k) => identity + t / k * a * tail);
    }

    /// <summary>Follows all solutions of x′ = A·x while the time doubles. In 44 doublings, rounding grows to about 1%.</summary>
    public static Fate FateOf(Matrix<double> a)
    {
        var solutions = Propagator(a, 0.5 / (1 + a.L1Norm()));
        for (var doubling = 0; doubling < 44 && solutions.L1Norm() is > 1e-9 and < 1e60; doubling++)
        {
            solutions *= solutions;
        }

        return solutions.L1Norm() switch { <= 1e-9 => Fate.Decay, >= 1e60 => Fate.Grow, _ => Fate.Linger };
    }

    /// <summary>Pivoting leaves rounding where the inverse has a 0, so entries are judged against its norm.</summary>
    public static bool HasNonNegativeInverse(Matrix<double> g) =>
        g.Inverse() is var inverse && inverse.ForAll(x => double.IsFinite(x) && x >= -1e-12 * inverse.L1Norm(), Zeros.Include);
}
