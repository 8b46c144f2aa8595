namespace Epi.Reference.Auditing;

/// <summary>How a table differs from the run of the model's own code. The verdict rests on this alone.</summary>
/// <param name="First">The earliest value outside the tolerance, by its place in the table, or null.</param>
/// <param name="RowsCompared">How many of the table's rows lie within the run.</param>
/// <param name="WrongValues">How many values are outside the tolerance.</param>
/// <param name="WorstRatio">The largest difference, as a multiple of what is allowed.</param>
internal sealed record Discrepancy((int Row, int Compartment, double Expected)? First, int RowsCompared, int WrongValues, double WorstRatio)
{
    public static Discrepancy Of(Comparison comparison)
    {
        var (first, compared, wrong, worst) = (default((int, int, double)?), 0, 0, 0.0);
        foreach (var (row, expected) in comparison.Align(comparison.Subject.Reference()))
        {
            for (var k = 0; k < expected.Count; k++)
            {
                var ratio = Math.Abs(comparison.Ratio(row, k, expected[k]));
                worst = Math.Max(worst, ratio);
                if (ratio > 1)
                {
                    first ??= (row, k, expected[k]);
                    wrong++;
                }
            }

            compared++;
        }

        return new(first, compared, wrong, worst);
    }
}
