using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Numerics;

/// <summary>
/// Eigenvalues of a dense matrix, with their errors. The QR iteration alone is silently wrong on badly scaled matrices, and
/// can give NaN. So the matrix is split and balanced first, and each result is checked.
/// </summary>
/// <remarks>G. H. Golub and C. F. Van Loan, Matrix Computations, 4th edition, Johns Hopkins University Press, 2013, chapter 7.</remarks>
internal static class Eigenvalues
{
    // The iteration runs on the matrix and on perturbed copies. Up to four results are used, which leaves one attempt to spare.
    private const int MostAttempts = 5;

    // About one perturbation in a thousand hardly moves a multiple eigenvalue, and so hides its error. Three seldom all do so.
    private const int PerturbationsIfSensitive = 3;

    // Each entry of a perturbed copy changes by up to this many roundings, so that the change outweighs the iteration's own rounding.
    private const double PerturbationInRoundings = 128;

    // A random perturbation is seldom the worst one, so the error is taken as this many times the eigenvalue's move.
    private const double SafetyFactor = 4;

    // The eigenvalues of a matrix of norm near 1 must add up to its trace within this much for each row: some thousands of roundings.
    private const double TraceTolerance = 1e-12;

    // Math.NET's iteration computes the eigenvectors too. Beyond this order that takes a noticeable time, so our own is used.
    private const int LargestLibraryOrder = 100;

    // A smaller norm is raised to this, so that the reciprocal of the scale is finite.
    private const double SmallestNorm = 1e-300;

    /// <summary>Each eigenvalue as often as its multiplicity, the largest real part first.</summary>
    public static Root[] Of(double[,] matrix)
    {
        MatrixStructure.RequireFinite(matrix);
        return
        [
            .. MatrixStructure.IrreducibleBlocks(matrix.GetLength(0), (i, j) => matrix[i, j] != 0)
                .SelectMany(block => OfIrreducible(SmallMatrix.Block(matrix, block)))
                .OrderByDescending(root => root.Value.Real),
        ];
    }

    /// <summary>
    /// The eigenvalues of a complex matrix, in no order.
    /// Math.NET's complex iteration can crash or never end, so the real one does the work.
    /// </summary>
    public static Complex[] Of(Matrix<Complex> matrix)
    {
        var size = matrix.InfinityNorm();
        if (size == 0)
        {
            return new Complex[matrix.RowCount];
        }

        // The real form of a matrix has its eigenvalues and their conjugates. The shift lifts the former above the real axis.
        var shift = new Complex(0, 2 * size);
        var lifted = matrix + Matrix<Complex>.Build.DenseDiagonal(matrix.RowCount, shift);
        var real = lifted.Real();
        var imaginary = lifted.Imaginary();
        var realForm = real.Append(-imaginary).Stack(imaginary.Append(real));
        return [.. Of(realForm.ToArray()).Where(root => root.Value.Imaginary > 0).Select(root => root.Value - shift)];
    }

    /// <summary>Unchecked values, as starting points for an iteration that checks its own results.</summary>
    public static Complex[] Estimates(double[,] matrix) => Spectra(Balanced(matrix), attemptsAtOnce: 1).FirstOrDefault() ?? [];

    /// <summary>
    /// A second run on a perturbed copy measures the error. Unlike a condition number, that also works at a multiple eigenvalue.
    /// </summary>
    private static IEnumerable<Root> OfIrreducible(double[,] block)
    {
        if (block.Length == 1)
        {
            return [new(block[0, 0], Precision.PositiveDoublePrecision * Math.Abs(block[0, 0]))];
        }

        var balanced = Balanced(block);

        // Either two spectra are needed or four, so they are computed in pairs.
        using var spectra = Spectra(balanced, attemptsAtOnce: 2).GetEnumerator();
        var values = RequireNext(spectra, balanced.RowCount);
        var moves = Moves(values, RequireNext(spectra, balanced.RowCount));
        var leastError = (PerturbationInRoundings + balanced.RowCount) * Precision.PositiveDoublePrecision * balanced.InfinityNorm();
        var isSensitive = moves.Max() > SafetyFactor * leastError;
        var perturbations = isSensitive ? PerturbationsIfSensitive : 1;
        for (var done = 1; done < perturbations; done++)
        {
            if (!spectra.MoveNext())
            {
                break;
            }

            moves = [.. moves.Zip(Moves(values, spectra.Current), Math.Max)];
        }

        return values.Zip(moves, (value, move) => new Root(value, leastError + SafetyFactor * move));
    }

    private static Complex[] RequireNext(IEnumerator<Complex[]> spectra, int order)
    {
        if (!spectra.MoveNext())
        {
            throw new ComputationException($"The eigenvalues of a matrix of order {order} did not converge. Rescale the parameters.");
        }

        return spectra.Current;
    }

    /// <summary>The distance from each eigenvalue to the nearest eigenvalue of a perturbed copy.</summary>
    private static double[] Moves(Complex[] values, Complex[] perturbed) =>
        [.. values.Select(value => DistanceToNearest(value, perturbed))];

    private static double DistanceToNearest(Complex value, Complex[] others)
    {
        var least = double.PositiveInfinity;
        foreach (var other in others)
        {
            // The real parts alone rule out most of the others, without a square root.
            if (Math.Abs(other.Real - value.Real) < least)
            {
                least = Math.Min(least, (other - value).Magnitude);
            }
        }

        return least;
    }

    private static Matrix<double> Balanced(double[,] matrix) =>
        Matrix<double>.Build.DenseOfArray(MatrixStructure.Scaled(matrix, MatrixStructure.BalancingExponents(matrix)));

    /// <summary>The spectra of the matrix and of perturbed copies, leaving out any that does not add up to the trace.</summary>
    private static IEnumerable<Complex[]> Spectra(Matrix<double> matrix, int attemptsAtOnce)
    {
        if (!matrix.ForAll(double.IsFinite) || !double.IsFinite(matrix.InfinityNorm()))
        {
            yield break;
        }

        // Division by a power of two brings the norm near 1 without any rounding.
        var norm = Math.Max(matrix.InfinityNorm(), SmallestNorm);
        var scale = Math.ScaleB(1, Math.ILogB(norm));
        var scaled = matrix / scale;
        Complex[]? Attempt(int attempt)
        {
            var copy = attempt == 0 ? scaled : PerturbedTranspose(scaled, seed: attempt);
            if (Iterate(copy) is not { } values)
            {
                return null;
            }

            var traceError = (values.Aggregate(Complex.Add) - scaled.Trace()).Magnitude;
            return traceError <= TraceTolerance * matrix.RowCount ? [.. values.Select(value => value * scale)] : null;
        }

        foreach (var attempts in Enumerable.Range(0, MostAttempts).Chunk(attemptsAtOnce))
        {
            foreach (var values in LargeJobs.Map(attempts, matrix.RowCount, Attempt).OfType<Complex[]>())
            {
                yield return values;
            }
        }
    }

    /// <summary>The transpose has the same eigenvalues, but leads the iteration through different roundings.</summary>
    private static Matrix<double> PerturbedTranspose(Matrix<double> matrix, int seed)
    {
        var random = new Random(seed);
        var amplitude = PerturbationInRoundings * Precision.PositiveDoublePrecision;

        // Math.NET's Map shares a large matrix among threads, which would draw the random numbers in no fixed order.
        var perturbed = matrix.ToRowMajorArray().Select(x => x + amplitude * (2 * random.NextDouble() - 1));
        return Matrix<double>.Build.DenseOfColumnMajor(matrix.RowCount, matrix.RowCount, perturbed);
    }

    /// <summary>Returns null if the iteration gives up. Math.NET's does so after 30 steps per row for one eigenvalue.</summary>
    private static Complex[]? Iterate(Matrix<double> matrix)
    {
        if (matrix.RowCount > LargestLibraryOrder)
        {
            return QrIteration.Eigenvalues(matrix.ToRowArrays());
        }

        try
        {
            return matrix.Evd(Symmetricity.Asymmetric).EigenValues.ToArray();
        }
        catch (NonConvergenceException)
        {
            return null;
        }
    }
}
