using System.Globalization;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Auditing;

/// <summary>
/// Estimates one or two values from the output. The rows before the first wrong one are right, so its residual is that of one step, and
/// gives a first estimate. Gauss-Newton then refines it on ever longer stretches, and gives up at the first that it cannot reproduce.
/// </summary>
internal sealed class Estimation(Comparison comparison, Variant variant, string[] names)
{
    private const int MostIterations = 12, MostRowsFitted = 300;

    // Least squares on rounded values does not land on the true value, which alone would keep every row within the allowance.
    public const double Room = 2;

    public static double Rounded(double value, int digits) => double.Parse(value.Show(digits), CultureInfo.InvariantCulture);

    /// <summary>Values with which the variant reproduces the whole table, each with as few digits as will do; or null.</summary>
    public double[]? Find(double[] start, int firstWrongRow)
    {
        // A wrong value may blow the run up. Only the rows before that can be fitted.
        var (values, count) = (start, comparison.Observed.FiniteRows);
        if (count <= firstWrongRow)
        {
            return null;
        }

        for (var rows = Math.Min(count, firstWrongRow + 2); ; rows = (int)Math.Min(count, 4L * rows))
        {
            if (Fit(values, rows, firstWrongRow) is not { } fitted)
            {
                return null;
            }

            values = fitted;
            if (rows == count)
            {
                return comparison.Reach(With(values), Room) == comparison.Observed.Count ? Simplified(values) : null;
            }
        }
    }

    private double[]? Fit(double[] values, int rows, int firstWrongRow)
    {
        var residuals = Residuals(values, rows, firstWrongRow);
        for (var iteration = 0; iteration < MostIterations && residuals is not null && residuals.InfinityNorm() > 1e-3; iteration++)
        {
            var (current, at) = (residuals, values);
            var step = GaussNewtonStep(at, current, nudged => Residuals(nudged, rows, firstWrongRow));
            var better = new[] { 1, 0.5, 0.1 }
                .Select(share => at.Select((value, k) => value - share * step[k]).ToArray())
                .Select(next => (Values: next, Residuals: Residuals(next, rows, firstWrongRow)))
                .FirstOrDefault(next => next.Residuals?.L2Norm() < current.L2Norm());
            (values, residuals) = (better.Values ?? values, better.Residuals ?? current);
            if (residuals.L2Norm() > 0.99 * current.L2Norm())
            {
                break;
            }
        }

        return residuals?.InfinityNorm() <= Room + 1 ? values : null;
    }

    private static Vector<double> GaussNewtonStep(double[] values, Vector<double> residuals, Func<double[], Vector<double>?> residualsAt)
    {
        Vector<double> Derivative(double value, int k)
        {
            var nudge = 1e-6 * (value == 0 ? 1e-3 : Math.Abs(value));
            var moved = residualsAt(Replaced(values, k, value + nudge));
            return (moved?.Count == residuals.Count ? moved - residuals : 0 * residuals) / nudge;
        }

        // A value that has had no effect yet stays as it is.
        var (columns, count) = (values.Select(Derivative).ToArray(), values.Length);
        var sizes = Vector<double>.Build.Dense(count, k => columns[k].L2Norm() is > 0 and var size ? size : 1);
        var normal =
            Matrix<double>.Build.Dense(count, count, (i, j) => columns[i] * columns[j] / (sizes[i] * sizes[j]) + (i == j ? 1e-14 : 0));
        return normal.Solve(Vector<double>.Build.Dense(count, k => columns[k] * residuals / sizes[k])).PointwiseDivide(sizes);
    }

    private static double[] Replaced(double[] values, int k, double value) => [.. values[..k], value, .. values[(k + 1)..]];

    /// <summary>
    /// Over the first rows, thinned, as multiples of what the observed values allow. Null if the variant does not get that far.
    /// </summary>
    private Vector<double>? Residuals(double[] values, int rows, int firstWrongRow)
    {
        var (residuals, stride, trial, last) = (new List<double>(), 1 + rows / MostRowsFitted, With(values), -1);
        foreach (var (row, expected) in comparison.Rows(trial))
        {
            for (var k = 0; k < expected.Count && (row % stride == 0 || row == firstWrongRow || row == rows - 1); k++)
            {
                // The weight comes from the observed value, so that the residual is as linear in the estimate as the model is.
                var actual = comparison.Observed.Values[k][row];
                residuals.Add((actual - expected[k]) / comparison.Allowed(row, k, actual, trial));
            }

            if ((last = row) >= rows - 1)
            {
                break;
            }
        }

        var reached = last >= rows - 1 || (last >= 0 && comparison.Grid[last + 1] - trial.RowShift > comparison.Subject.LastRow);
        return reached && residuals.TrueForAll(double.IsFinite) ? Vector<double>.Build.DenseOfEnumerable(residuals) : null;
    }

    private double[] Simplified(double[] values)
    {
        for (var k = 0; k < values.Length; k++)
        {
            var (at, estimate) = (values, values[k]);
            values = Enumerable.Range(1, 12)
                .SelectMany(
                    digits => new[] { Rounded(estimate, digits), estimate == 0 ? 0 : 1 / Rounded(1 / estimate, Math.Min(digits, 3)) })
                .Prepend(0)
                .Distinct()
                .Select(candidate => Replaced(at, k, candidate))
                .FirstOrDefault(candidate => comparison.Reach(With(candidate), Room) == comparison.Observed.Count, values);
        }

        return values;
    }

    private Variant With(double[] values) => names.Zip(values).Aggregate(variant, (trial, entry) => trial.With(entry.First, entry.Second));
}
