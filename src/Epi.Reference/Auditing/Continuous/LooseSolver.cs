namespace Epi.Reference.Auditing;

/// <summary>
/// Recognises a solver whose tolerance is too loose. Its digits cannot be reproduced, so two signs must agree: the errors are no larger than
/// a loose solver's, and they are erratic in several places. A mistake in the model moves the solution as smoothly as a changed parameter does.
/// </summary>
internal static class LooseSolver
{
    private const int FewestErraticPlaces = 3, MostProbes = 6, ThinnedRows = 100;

    // Two solvers at one tolerance differ by less than the first factor; two smooth errors differ in roughness by less than the second.
    private const double SameSize = 10, Rougher = 5;

    // A wave of ten rows has this roughness. Anything slower counts as smooth.
    private const double Smooth = 1e-3;

    // The sixth difference, which a smooth curve nearly cancels.
    private static readonly double[] Weights = [1, -6, 15, -20, 15, -6, 1];

    /// <summary>The diagnosis, if that is what separates the table from the run of <paramref name="basis"/>.</summary>
    public static Diagnosis? Explaining(Comparison comparison, Variant basis)
    {
        double[][] Table(Variant variant) => [.. comparison.Rows(variant).Select(row => row.Values.ToArray())];
        var (observed, subject, exact) = (comparison.Observed, comparison.Subject, Table(basis));
        var first = Array.FindIndex(comparison.Grid, row => row >= basis.RowShift);
        double[][] Errors(IEnumerable<double[]> rows) => [.. rows.Zip(exact, (row, right) => row.Zip(right, (x, y) => x - y).ToArray())];
        var errors = Errors(exact.Select((_, row) => observed.Values.Select(column => column[first + row]).ToArray()));
        var loose = Errors(Table(basis.With(Stepping.Loose)));
        double[] envelope = [.. subject.Start.Select((_, k) => SameSize * loose.Select(row => Math.Abs(row[k])).DefaultIfEmpty().Max())];
        if (!errors.Index().All(row => row.Item.Index().All(k =>
            Math.Abs(k.Item) <= comparison.Allowed(first + row.Index, k.Index, exact[row.Index][k.Index]) + (comparison.Grid[first + row.Index] == basis.RowShift ? 0 : envelope[k.Index]))))
        {
            return null;
        }

        var probes = subject.Parameters().Take(MostProbes).Select(parameter => basis.With(parameter.Name, basis.Value(parameter.Name, parameter.Value) * (1 + 1e-5)))
            .Append(basis with { StartScale = basis.StartScale * (1 + 1e-5) }).Select(probe => Errors(Table(probe))).Where(probe => probe.Length == exact.Length).ToArray();

        // Neither the table's rounding nor the reference's own error is a sign of anything.
        double Noise(int row, int k) => (observed.Digits?.Allowance(k, observed.Values[k][first + row]) ?? 0) + 1e-10 * Math.Abs(exact[row][k]) + 1e-13 * subject.Size;
        bool IsErratic(int row, int stride) => Roughness(errors, row, stride, Noise) is > Smooth and var roughness
            && probes.All(probe => roughness > Rougher * Roughness(probe, row, stride, (_, _) => 0));
        int Places(int stride)
        {
            var (places, span) = (0, (Weights.Length - 1) * stride);
            for (var row = 0; row + span < exact.Length; row += stride)
            {
                (places, row) = IsErratic(row, stride) ? (places + 1, row + span) : (places, row);
            }

            return places;
        }

        return Places(1) < FewestErraticPlaces && Places(1 + exact.Length / ThinnedRows) < FewestErraticPlaces ? null : new(
            MistakeKind.Precision,
            $"The solver's tolerance seems too loose: the errors, up to {errors.Max(row => row.Max(Math.Abs)).Show(2)}, are erratic and no larger than a loose solver's. "
            + "Set its relative tolerance to 1e-10 and its absolute one to 1e-14, and audit again: a small mistake could hide beneath them.");
    }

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
                (difference, size, blur) = (difference + term, size + Math.Abs(term), blur + Math.Abs(Weights[j]) * noise(from + j * stride, k));
            }

            rough += Math.Max(0, Math.Abs(difference) - blur);
        }

        return rough / size;
    }
}
