namespace Epi.Reference.Auditing;

/// <summary>
/// Recognises a solver whose tolerance is too loose. Its digits cannot be reproduced, so two signs must agree: the
/// errors are no larger than a loose solver's, and they are erratic in several places. A mistake in the model moves the
/// solution as smoothly as a changed parameter does.
/// </summary>
internal sealed class LooseSolver
{
    public const string Remedy = "Set its relative tolerance to 1e-10 and its absolute one to 1e-14, and audit again";

    private const double Nudge = 1 + 1e-5;

    private const int FewestErraticPlaces = 3, MostProbes = 6, ThinnedRows = 100;

    // Two solvers at one tolerance differ by less than the first factor; two smooth errors differ in roughness by less than the second.
    private const double SameSize = 10, Rougher = 5;

    // A wave of ten rows has this roughness. Anything slower counts as smooth.
    private const double Smooth = 1e-3;

    // The sixth difference, which a smooth curve nearly cancels.
    private static readonly double[] Weights = [1, -6, 15, -20, 15, -6, 1];

    private readonly Comparison _comparison;
    private readonly Variant _basis;
    private readonly double[][] _exact, _errors;

    // The table's row at which the run starts.
    private readonly int _first;

    private LooseSolver(Comparison comparison, Variant basis)
    {
        (_comparison, _basis) = (comparison, basis);
        (_exact, _first) = (Table(basis), Array.FindIndex(comparison.Grid, row => row >= basis.RowShift));
        _errors = Errors(_exact.Select((_, row) => comparison.Observed.Values.Select(column => column[_first + row]).ToArray()));
    }

    /// <summary>Whether the first sign holds. A few rows, or rows far apart, cannot show the second.</summary>
    public static bool CouldExplain(Comparison comparison) => new LooseSolver(comparison, Variant.None).AreErrorsSmall();

    /// <summary>The diagnosis, if that is what separates the table from the run of <paramref name="basis"/>.</summary>
    public static Diagnosis? Explaining(Comparison comparison, Variant basis)
    {
        var solver = new LooseSolver(comparison, basis);
        return !solver.AreErrorsSmall() || !solver.AreErrorsErratic() ? null : new(
            MistakeKind.Precision,
            $"The solver's tolerance seems too loose: the errors, up to {solver._errors.Max(row => row.Max(Math.Abs)).Show(2)}, "
            + $"are erratic and no larger than a loose solver's. {Remedy}: a small mistake could hide beneath them.");
    }

    private double[][] Table(Variant variant) => [.. _comparison.Rows(variant).Select(row => row.Values.ToArray())];

    private double[][] Errors(IEnumerable<double[]> rows) =>
        [.. rows.Zip(_exact, (row, right) => row.Zip(right, (x, y) => x - y).ToArray())];

    private bool AreErrorsSmall()
    {
        var loose = Errors(Table(_basis.With(Stepping.Loose)));
        double[] envelope =
            [.. _comparison.Subject.Start.Select((_, k) => SameSize * loose.Select(row => Math.Abs(row[k])).DefaultIfEmpty().Max())];

        // No solver errs at the start.
        double Most(int row, int k) =>
            _comparison.Allowed(_first + row, k, _exact[row][k]) + (_comparison.Grid[_first + row] == _basis.RowShift ? 0 : envelope[k]);
        return _errors.Length > 0 && _errors.Index().All(row => row.Item.Index().All(k => Math.Abs(k.Item) <= Most(row.Index, k.Index)));
    }

    private bool AreErrorsErratic()
    {
        var smoothErrors = _comparison.Subject.Parameters().Take(MostProbes)
            .Select(parameter => _basis.With(parameter.Name, _basis.Value(parameter.Name, parameter.Value) * Nudge))
            .Append(_basis with { StartScale = _basis.StartScale * Nudge })
            .Select(probe => Errors(Table(probe)))
            .Where(errors => errors.Length == _exact.Length)
            .ToArray();
        bool IsErratic(int row, int stride) => Roughness(_errors, row, stride, Noise) is > Smooth and var roughness
            && smoothErrors.All(errors => roughness > Rougher * Roughness(errors, row, stride, (_, _) => 0));
        int Places(int stride)
        {
            var (places, span) = (0, (Weights.Length - 1) * stride);
            for (var row = 0; row + span < _exact.Length; row += stride)
            {
                (places, row) = IsErratic(row, stride) ? (places + 1, row + span) : (places, row);
            }

            return places;
        }

        return Places(1) >= FewestErraticPlaces || Places(1 + _exact.Length / ThinnedRows) >= FewestErraticPlaces;
    }

    /// <summary>Neither the table's rounding nor the reference's own error is a sign of anything.</summary>
    private double Noise(int row, int k) =>
        (_comparison.Observed.Digits?.Allowance(k, _comparison.Observed.Values[k][_first + row]) ?? 0)
        + 1e-10 * Math.Abs(_exact[row][k]) + 1e-13 * _comparison.Subject.Size;

    /// <summary>From 0 for errors on a polynomial to 1 for errors that change sign with every row.</summary>
    private static double Roughness(double[][] errors, int from, int stride, Func<int, int, double> noise)
    {
        double rough = 0, size = double.Epsilon;
        for (var k = 0; k < errors[from].Length; k++)
        {
            double difference = 0, blur = 0;
            for (var j = 0; j < Weights.Length; j++)
            {
                var term = Weights[j] * errors[from + j * stride][k];
                (difference, size, blur) =
                    (difference + term, size + Math.Abs(term), blur + Math.Abs(Weights[j]) * noise(from + j * stride, k));
            }

            rough += Math.Max(0, Math.Abs(difference) - blur);
        }

        return rough / size;
    }
}
