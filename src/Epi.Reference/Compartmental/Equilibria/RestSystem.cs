using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>
/// The equations of an equilibrium in some compartments, the others being 0. Each conserved total replaces the one equation that it makes
/// redundant. With delays a total also counts those in transit: Σ delay × the flows that the past state drives.
/// </summary>
internal sealed class RestSystem
{
    private const int MostIterations = 40;

    private readonly CompartmentalModel _model;
    private readonly FlowField<double> _field;
    private readonly double[] _anchor, _history;

    /// <param name="model">The model.</param>
    /// <param name="free">The compartments that may be other than 0.</param>
    /// <param name="anchor">A state with the wanted totals and the right order of size.</param>
    /// <param name="history">The constant past of that state.</param>
    public RestSystem(CompartmentalModel model, int[] free, IReadOnlyList<double> anchor, IReadOnlyList<double>? history = null)
    {
        (_model, _field, Free, _anchor, _history) = (model, FlowField.Of(model), free, [.. anchor], [.. history ?? anchor]);
        Size = anchor.Sum(Math.Abs) is > 0 and var size ? size : 1;
        Totals = ConservedTotals.Find(model, free, Size);
    }

    public int[] Free { get; }

    /// <summary>The order of size of the population.</summary>
    public double Size { get; }

    public IReadOnlyList<ConservedTotal> Totals { get; }

    /// <summary>How many linear systems have been solved, so that a search can keep to a budget.</summary>
    public int Work { get; private set; }

    /// <summary>The compartment whose flows are furthest from balance, if any is further than this share of them.</summary>
    public (int Compartment, double Net)? Imbalance(double[] x, double share)
    {
        var (net, gross, terms) = (_field.At(x).Derivative(), ConservedTotals.Gross(_model, _field), _field.Jacobians());

        // One rate can balance within itself, as r·S·(1 − S/K) does, so its slopes count too.
        double Scale(int i) => gross[i] + terms.Sum(term => x.Index().Sum(j => j.Item == 0 ? 0 : Math.Abs(term[i, j.Index] * j.Item)));
        return net.Index().Where(i => !(Math.Abs(i.Item) <= share * Scale(i.Index))).Select(i => ((int, double)?)i).FirstOrDefault();
    }

    /// <summary>
    /// Newton's method among non-negative states; null if it does not reach an equilibrium. The equations of <paramref name="deflated"/>
    /// compartments are divided by their sum, which removes the solutions at which they are all 0.
    /// </summary>
    public double[]? Solve(double[] start, int[]? deflated = null)
    {
        double[] x = [.. start];
        for (var (iteration, blocked) = (0, 0); iteration < MostIterations && blocked < 12; iteration++, Work++)
        {
            var (residual, jacobian) = Equations(x, deflated ?? []);
            var step = residual.All(r => r == 0) ? residual : NewtonStep(residual, jacobian, x);
            if (!step.All(double.IsFinite))
            {
                return null;
            }

            var (settled, cut) = (true, false);
            foreach (var (row, k) in Free.Index())
            {
                var next = x[k] + step[row];
                settled &= Math.Abs(step[row]) <= 1e-10 * x[k] + 1e-20 * Size;
                cut |= next < -x[k] / 10;
                x[k] = next >= 0 ? next : Math.Min(x[k] / 10, -next);
            }

            blocked += cut ? 1 : 0;
            if (settled)
            {
                x = [.. x.Select(value => value < 1e-18 * Size ? 0 : value)];
                return Imbalance(x, 1e-9) is null ? x : null;
            }
        }

        return null;
    }

    /// <summary>The y with Jᵀ·y = <paramref name="right"/>, for the Jacobian J of the equations at a state.</summary>
    public double[] SolveTransposed(double[] x, double[] right)
    {
        var jacobian = Equations(x, []).Jacobian;
        return SparseElimination.Solve([.. right.Select((value, j) => jacobian.Select(row => row[j]).Append(value).ToArray())]);
    }

    /// <summary>The characteristic roots in the free compartments, less one root at 0 for each conserved total.</summary>
    public Root[] Roots(double[] x)
    {
        double[][,] terms = [.. _field.At(x).Jacobians().Select(term => SmallMatrix.Block(term, Free))];
        if (!terms.All(term => term.Cast<double>().All(double.IsFinite)))
        {
            throw NoDerivative();
        }

        // Asking for more until one lies to the left of 0 makes sure that the roots at 0 are among them.
        for (var count = Totals.Count + 1; Free.Length > 0; count *= 2)
        {
            var roots = DelayRoots.Rightmost(terms[0], [.. _model.Delays.Zip(terms.Skip(1))], count);
            if (Totals.Count == 0 || roots.Length < count || roots.Any(root => root.Value.Real < -root.Error))
            {
                return [.. roots.OrderBy(root => root.Value.Magnitude).Skip(Totals.Count)];
            }
        }

        return [];
    }

    /// <summary>If every root reflects a total, nothing can move, and 0 stands for that.</summary>
    public Equilibrium Describe(double[] x) =>
        Equilibrium.InContinuousTime(_model.Compartments, x, Roots(x) is [_, ..] roots ? roots : [default]);

    /// <summary>Names the flow to blame at the state that the field is at.</summary>
    private InputException NoDerivative()
    {
        var rough = Enumerable.Range(0, _model.Flows.Count)
            .Where(flow => _field.Gradient(flow).Exists(entry => !double.IsFinite(entry.Slope)));
        return new($"{rough.Select(flow => $"{CompartmentalModel.Describe(flow)}.rate").FirstOrDefault("A rate")} has no finite derivative "
            + "at an equilibrium, as sqrt(I) or I/(I + E) has none at 0. Rewrite it, or use simulate.");
    }

    private (double[] Residual, double[][] Jacobian) Equations(double[] x, int[] deflated)
    {
        var (net, terms) = (_field.At(x).Derivative(), _field.Jacobians());
        var (sum, isDeflated) = (deflated.Sum(k => x[k]), x.Select((_, k) => deflated.Contains(k)).ToArray());
        double[] Slopes(int i)
        {
            var row = new double[Free.Length];
            for (var j = 0; j < row.Length; j++)
            {
                row[j] = isDeflated[i] && isDeflated[Free[j]] ? -net[i] / sum : 0;
                foreach (var term in terms)
                {
                    row[j] += term[i, Free[j]];
                }
            }

            return row;
        }

        var (residual, jacobian) = (Free.Select(k => net[k]).ToArray(), Free.Select(Slopes).ToArray());
        foreach (var total in Totals)
        {
            double Weighed(Func<int, double> value) => Free.Sum(k => total.Weights[k] == 0 ? 0 : total.Weights[k] * value(k));
            double InTransit(double[] past) =>
                _model.Delays.Sum(delay => delay * Weigh(_field.At(_anchor, lag => lag == delay ? past : _anchor).Derivative()));
            double Weigh(double[] values) => Weighed(k => values[k]);

            var row = Array.IndexOf(Free, total.Own);
            residual[row] = Weigh(x) - Weigh(_anchor) + InTransit(x) - InTransit(_history);
            jacobian[row] =
            [
                .. Free.Select(j => total.Weights[j] + _model.Delays.Select((delay, d) => delay * Weighed(i => terms[d + 1][i, j])).Sum()),
            ];
        }

        return (residual, jacobian);
    }

    /// <summary>
    /// Columns are scaled to their compartments and rows to their largest entry, so that head counts and rates of any size pivot alike.
    /// </summary>
    private double[] NewtonStep(double[] residual, double[][] jacobian, double[] x)
    {
        double[] columns = [.. Free.Select(k => Math.Max(x[k], 1e-9 * Size))];
        double[] Scaled(double[] slopes, double value)
        {
            var (row, largest) = (new double[slopes.Length + 1], 0.0);
            for (var j = 0; j < slopes.Length; j++)
            {
                largest = Math.Max(largest, Math.Abs(row[j] = slopes[j] * columns[j]));
            }

            row[^1] = -value;
            for (var j = 0; j < row.Length; j++)
            {
                row[j] /= largest;
            }

            return row;
        }

        return [.. SparseElimination.Solve([.. jacobian.Zip(residual, Scaled)]).Zip(columns, (step, scale) => step * scale)];
    }
}
