namespace Epi.Reference.Numerics;

/// <summary>x′(t) = Instant·x(t) + Σ Matrix·x(t − Delay), with every delay positive.</summary>
internal sealed record LinearDelaySystem(double[,] Instant, IReadOnlyList<(double Delay, double[,] Matrix)> Lags)
{
    public int Size => Instant.GetLength(0);

    public double LongestDelay => Lags.Max(lag => lag.Delay);

    public LinearDelaySystem Map(Func<double[,], double[,]> change) =>
        new(change(Instant),
            [.. Lags.Select(lag => (lag.Delay, Matrix: change(lag.Matrix))).Where(lag => lag.Matrix.Cast<double>().Any(x => x != 0))]);

    /// <summary>The same roots, scaled so that the bounds to the right of this line are tight.</summary>
    public LinearDelaySystem Balanced(double line)
    {
        var exponents =
            MatrixStructure.BalancingExponents(SmallMatrix.Build(Size, Size, (i, j) => Math.Abs(Instant[i, j]) + Lagged(i, j, line)));
        return Map(matrix => MatrixStructure.Scaled(matrix, exponents));
    }

    /// <summary>No root to the right of the line has a larger modulus.</summary>
    public double ModulusBound(double line) => MatrixStructure.Norm(Size, (i, j) => Math.Abs(Instant[i, j]) + Lagged(i, j, line));

    /// <summary>
    /// No root to the right of the line has a larger imaginary part, by Bendixson's theorem. Fast decay alone does not raise it.
    /// </summary>
    public double FrequencyBound(double line) =>
        MatrixStructure.Norm(Size, (i, j) => Math.Abs(Instant[i, j] - Instant[j, i]) + Lagged(i, j, line) + Lagged(j, i, line)) / 2;

    private double Lagged(int i, int j, double line) =>
        Lags.Sum(lag => lag.Matrix[i, j] == 0 ? 0 : Math.Abs(lag.Matrix[i, j]) * Math.Exp(-line * lag.Delay));
}
