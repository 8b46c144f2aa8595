using Epi.Reference.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>A weighted sum of compartments whose flows cancel at every constant state.</summary>
/// <param name="Own">The compartment that has the weight 1 in this total, and 0 in every other one.</param>
/// <param name="Weights">The weight of each compartment.</param>
internal sealed record ConservedTotal(int Own, double[] Weights);

/// <summary>
/// Finds conserved totals from the values of the rates at random states. This also finds a total that is kept by births which equal
/// the deaths, which the diagram of the flows does not show.
/// </summary>
internal static class ConservedTotals
{
    // With a few more samples than compartments, the net flows are very unlikely to be dependent by chance.
    private const int SpareSamples = 8;

    // A switch may turn a flow on only when a compartment is nearly empty or nearly full. These further samples look for that.
    private const int UnevenSamples = 56;

    // A large model is sampled on several threads. This many samples pay for the workspace that each job needs.
    private const int SamplesPerBatch = 80;

    // A uniform number to this power is often tiny and sometimes near 1.
    private const int Unevenness = 6;

    // An even sample gives each compartment at least this share of an equal part, so that every flow acts.
    private const double LeastShare = 0.05;

    // Slopes count as independent only if they would still be so with this many times their rounding.
    private const double IndependenceMargin = 1e3;

    /// <summary>
    /// The totals of the <paramref name="free"/> compartments while all others are 0, judged at random states of about this size.
    /// </summary>
    public static List<ConservedTotal> Find(CompartmentalModel model, int[] free, double size)
    {
        if (LargeJobs.IsLarge(free.Length) && HasIndependentSlopes(model, free, size))
        {
            return [];
        }

        List<(double[] Net, double[] Gross)> FlowsAt(double[][] states)
        {
            var field = FlowField.Of(model);
            return [.. states.Select(state => (field.At(state).Derivative(), Gross(model, field)))];
        }

        double[][][] batches = [.. SampleStates(model, free, size).Chunk(SamplesPerBatch)];
        var largestGross = new double[model.Compartments.Count];
        List<double[]> netFlows = [];
        foreach (var (net, gross) in LargeJobs.Map(batches, free.Length, FlowsAt).SelectMany(batch => batch))
        {
            if (free.All(k => double.IsFinite(net[k])))
            {
                netFlows.Add(net);
                largestGross = [.. largestGross.Zip(gross, Math.Max)];
            }
        }

        if (netFlows.Count == 0)
        {
            return [];
        }

        double[] NetFlowsOf(int compartment) => [.. netFlows.Select(net => net[compartment])];

        var dependent = DependentRows.Of(free, NetFlowsOf, largestGross);
        return dependent.ConvertAll(entry => new ConservedTotal(entry.Row, entry.Weights));
    }

    /// <summary>The sum of the sizes of the flows into and out of each compartment.</summary>
    public static double[] Gross(CompartmentalModel model, FlowField<double> field)
    {
        var gross = new double[model.Compartments.Count];
        foreach (var (flow, (from, to)) in model.Ends.Index())
        {
            var size = Math.Abs(field.Rate(flow));
            if (from >= 0)
            {
                gross[from] += size;
            }

            if (to >= 0)
            {
                gross[to] += size;
            }
        }

        return gross;
    }

    /// <summary>
    /// The weights of a total also cancel the slopes of the net flows, at every state. So independent slopes at one state rule out any
    /// total, for a small part of the cost of the samples.
    /// </summary>
    private static bool HasIndependentSlopes(CompartmentalModel model, int[] free, double size)
    {
        var state = SampleStates(model, free, size).First();
        var field = FlowField.Of(model).At(state);
        var terms = field.Jacobians();
        var gross = Gross(model, field);
        var rows = new double[state.Length][];
        foreach (var k in free)
        {
            // Each slope is multiplied by its compartment, which gives it the unit of a flow.
            rows[k] = new double[free.Length];
            foreach (var term in terms)
            {
                for (var j = 0; j < free.Length; j++)
                {
                    var change = term[k, free[j]] * state[free[j]];
                    rows[k][j] += change;
                    gross[k] += Math.Abs(change);
                }
            }
        }

        double[] margins = [.. gross.Select(flows => IndependenceMargin * flows)];
        return margins.All(double.IsFinite) && DependentRows.Of(free, k => rows[k], margins).Count == 0;
    }

    private static IEnumerable<double[]> SampleStates(CompartmentalModel model, int[] free, double size)
    {
        var random = new Random(1);
        double[] Draw(Func<double> share)
        {
            var state = new double[model.Compartments.Count];
            foreach (var k in free)
            {
                state[k] = size * share();
            }

            return state;
        }

        for (var sample = 0; sample < free.Length + SpareSamples; sample++)
        {
            yield return Draw(() => (LeastShare + random.NextDouble()) / free.Length);
        }

        if (model.Tape.Switches.Length == 0)
        {
            yield break;
        }

        for (var sample = 0; sample < UnevenSamples; sample++)
        {
            yield return Draw(() => Math.Pow(random.NextDouble(), Unevenness));
        }
    }
}
