using Epi.Reference.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>
/// The equations of an equilibrium: each free compartment's net flow is 0. Each conserved total replaces the one equation that it makes
/// redundant. With delays a total also counts those in transit: Σ delay × the flows that the past state drives.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="free">The compartments that are unknown.</param>
/// <param name="totals">The totals that they conserve.</param>
/// <param name="anchor">A state with the wanted totals.</param>
/// <param name="history">The constant past of that state.</param>
internal sealed class RestEquations(
    CompartmentalModel model, int[] free, IReadOnlyList<ConservedTotal> totals, double[] anchor, double[] history)
{
    private readonly FlowField<double> _field = FlowField.Of(model);

    // Newton's method asks for many Jacobians, and those of a large model take megabytes. So their memory is used again.
    private readonly double[][] _rows = [.. free.Select(_ => new double[free.Length + 1])];
    private double[][,]? _terms;

    /// <summary>
    /// The linear system of Newton's step, in the order of the free compartments. Each row holds the slopes of an equation, and then
    /// its right side, which is minus the residual. The rows may be changed, and the next call overwrites them.
    /// </summary>
    /// <param name="state">The state.</param>
    /// <param name="deflated">
    /// The equations of these compartments are divided by their sum, which removes the solutions at which they are all 0. See K. M. Brown
    /// and W. B. Gearhart, "Deflation techniques for the calculation of further solutions of a nonlinear system", Numerische
    /// Mathematik 16 (1971), 334-342. Each such row is then multiplied by the sum again, which does not change Newton's step.
    /// </param>
    public double[][] At(double[] state, int[] deflated)
    {
        var net = _field.At(state).Derivative();
        _terms ??= _field.ZeroJacobians();
        Array.ForEach(_terms, Array.Clear);
        _field.AddJacobians(_terms);

        var deflatedSum = deflated.Sum(k => state[k]);
        var isDeflated = new bool[state.Length];
        foreach (var k in deflated)
        {
            isDeflated[k] = true;
        }

        foreach (var (i, compartment) in free.Index())
        {
            var slopeOfDeflation = isDeflated[compartment] ? -net[compartment] / deflatedSum : 0;
            WriteSlopes(_rows[i], compartment, _terms, isDeflated, slopeOfDeflation);
            _rows[i][^1] = -net[compartment];
        }

        if (totals.Count > 0)
        {
            WriteTotals(state, _terms);
        }

        return [.. _rows];
    }

    private void WriteSlopes(double[] row, int compartment, double[][,] terms, bool[] isDeflated, double slopeOfDeflation)
    {
        for (var j = 0; j < free.Length; j++)
        {
            row[j] = isDeflated[free[j]] ? slopeOfDeflation : 0;
        }

        foreach (var term in terms)
        {
            for (var j = 0; j < free.Length; j++)
            {
                row[j] += term[compartment, free[j]];
            }
        }
    }

    private void WriteTotals(double[] state, double[][,] terms)
    {
        var inTransit = InTransit(state);
        var inTransitAtStart = InTransit(history);
        foreach (var total in totals)
        {
            var changeInCompartments = Weighted(total, k => state[k]) - Weighted(total, k => anchor[k]);
            var residual = changeInCompartments + Weighted(total, k => inTransit[k]) - Weighted(total, k => inTransitAtStart[k]);
            var slopes = free.Select(j => total.Weights[j] + SlopeInTransit(total, terms, j));
            _rows[Array.IndexOf(free, total.Own)] = [.. slopes, -residual];
        }
    }

    /// <summary>A compartment with the weight 0 is skipped, since its value may not be finite.</summary>
    private double Weighted(ConservedTotal total, Func<int, double> value) =>
        free.Sum(k => total.Weights[k] == 0 ? 0 : total.Weights[k] * value(k));

    /// <summary>The derivative of a total's part in transit with respect to one compartment.</summary>
    private double SlopeInTransit(ConservedTotal total, double[][,] terms, int compartment)
    {
        var delayedTerms = terms.Skip(1);
        return model.Delays.Zip(delayedTerms, (delay, term) => delay * Weighted(total, k => term[k, compartment])).Sum();
    }

    /// <summary>
    /// What the delayed flows have yet to bring to each compartment after this constant past. It includes a term that is the same for
    /// every past, so only the difference between two pasts has a meaning.
    /// </summary>
    private double[] InTransit(double[] past)
    {
        var inTransit = new double[past.Length];
        foreach (var delay in model.Delays)
        {
            var net = _field.At(anchor, lag => lag == delay ? past : anchor).Derivative();
            ArrayMath.Subtract(inTransit, -delay, net);
        }

        return inTransit;
    }
}
