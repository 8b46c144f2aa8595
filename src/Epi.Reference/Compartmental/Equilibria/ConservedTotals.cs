namespace Epi.Reference.Compartmental;

/// <summary>
/// A weighted total whose flows cancel at every constant state. Its weight is 1 for <paramref name="Own"/>, where the other totals have 0.
/// </summary>
internal sealed record ConservedTotal(int Own, double[] Weights);

/// <summary>
/// Finds conserved totals from the rates' values, so that births which make up for deaths count as well as a closed set of flows does.
/// </summary>
internal static class ConservedTotals
{
    // Relative to a compartment's gross flow, a net flow this small is rounding.
    private const double Cancelled = 1e-12;

    /// <summary>
    /// The totals of the <paramref name="free"/> compartments while all others are 0, judged at random states of about this size.
    /// </summary>
    public static List<ConservedTotal> Find(CompartmentalModel model, int[] free, double size)
    {
        var (field, random) = (FlowField.Of(model), new Random(1));
        var samples = Enumerable.Range(0, free.Length + 8).Select(_ =>
        {
            var state = new double[model.Compartments.Count];
            Array.ForEach(free, k => state[k] = size * (0.05 + random.NextDouble()) / free.Length);
            return (Net: field.At(state).Derivative(), Gross: Gross(model, field));
        }).Where(sample => free.All(k => double.IsFinite(sample.Net[k]))).ToArray();
        double[] gross = [.. model.Compartments.Select((_, k) => samples.Select(sample => sample.Gross[k]).DefaultIfEmpty().Max())];

        // Row k holds compartment k's net flow in each sample. A row that elimination empties is a combination of the earlier ones.
        var (pivots, totals) = (new List<(int Sample, double[] Row, double[] Weights)>(), new List<ConservedTotal>());
        foreach (var k in samples.Length == 0 ? [] : free)
        {
            var (row, weights) = (samples.Select(sample => sample.Net[k]).ToArray(), new double[model.Compartments.Count]);
            weights[k] = 1;
            foreach (var pivot in pivots.Where(pivot => row[pivot.Sample] != 0))
            {
                var factor = row[pivot.Sample] / pivot.Row[pivot.Sample];
                SparseElimination.Subtract(row, factor, pivot.Row);
                SparseElimination.Subtract(weights, factor, pivot.Weights);
            }

            var largest = row.Index().MaxBy(entry => Math.Abs(entry.Item));
            if (Math.Abs(largest.Item) > Cancelled * free.Sum(j => Math.Abs(weights[j]) * gross[j]))
            {
                pivots.Add((largest.Index, row, weights));
            }
            else
            {
                // Nearly all weights are whole numbers, which the elimination has only blurred.
                totals.Add(
                    new(k, [.. weights.Select(weight => Math.Abs(weight - Math.Round(weight)) < 1e-7 ? Math.Round(weight) : weight)]));
            }
        }

        return totals;
    }

    /// <summary>The sum of the sizes of the flows into and out of each compartment.</summary>
    public static double[] Gross(CompartmentalModel model, FlowField<double> field)
    {
        var gross = new double[model.Compartments.Count + 1];
        foreach (var (flow, (from, to)) in model.Ends.Index())
        {
            gross[from + 1] += Math.Abs(field.Rate(flow));
            gross[to + 1] += Math.Abs(field.Rate(flow));
        }

        return gross[1..];
    }
}
