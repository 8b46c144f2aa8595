namespace Epi.Reference.Compartmental;

/// <summary>
/// Turns a rough guess into a start for Newton's method, which loses its way among many compartments. Each round holds every flow's rate
/// per head and solves for the state at which the flows then balance: a very long Patankar step, which keeps the state positive.
/// </summary>
internal static class FlowBalance
{
    private const int Rounds = 8;

    public static double[] Approach(CompartmentalModel model, double[] guess)
    {
        var (field, x) = (FlowField.Of(model), guess);
        for (var round = 0;
            round < Rounds && Step(model, field.At(x), x) is var next && next.All(value => value is >= 0 and < double.PositiveInfinity);
            round++)
        {
            x = next;
        }

        return x;
    }

    private static double[] Step(CompartmentalModel model, FlowField<double> field, double[] x)
    {
        double[][] rows = [.. x.Select(_ => new double[x.Length + 1])];
        var (slowest, fastest) = (double.PositiveInfinity, 0.0);
        foreach (var (flow, ends) in model.Ends.Index())
        {
            var (from, to, rate) = field.Rate(flow) < 0 ? (ends.To, ends.From, -field.Rate(flow)) : (ends.From, ends.To, field.Rate(flow));
            if (from < 0)
            {
                rows[to][^1] += rate;
            }
            else if (rate > 0 && x[from] > 0)
            {
                var perHead = rate / x[from];
                (slowest, fastest) = (Math.Min(slowest, perHead), Math.Max(fastest, perHead));
                rows[from][from] += perHead;
                if (to >= 0)
                {
                    rows[to][from] -= perHead;
                }
            }
        }

        // The step is long but finite, so that a closed model keeps its total.
        var inverseStep = Math.Max(1e-3 * slowest, 1e-12 * fastest);
        for (var k = 0; k < x.Length; k++)
        {
            rows[k][k] += inverseStep;
            rows[k][^1] += inverseStep * x[k];
        }

        return SparseElimination.Solve(rows);
    }
}
