using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>
/// A model at rest in some of its compartments, the others being 0 or only counting. It finds equilibria, checks them and describes them.
/// </summary>
internal sealed class RestSystem
{
    // A state is an equilibrium if its net flows are below this share of its gross flows.
    private const double BalancedShare = 1e-9;

    // Newton's method gives even a double root to this share of its size.
    private const double SameStateShare = 1e-6;

    // A number of people below this share of the population is rounding.
    private const double NegligibleShare = 1e-14;

    private readonly CompartmentalModel _model;
    private readonly FlowField<double> _field;
    private readonly HashSet<int> _counters;

    // Equations are not thread-safe, so each solution gets its own.
    private readonly Func<RestEquations> _newEquations;

    /// <param name="model">The model.</param>
    /// <param name="free">The compartments that may be other than 0.</param>
    /// <param name="anchor">A state with the wanted totals and the right order of size.</param>
    /// <param name="history">The constant past of that state.</param>
    /// <param name="size">The order of size of the population, if the anchor does not show it.</param>
    public RestSystem(
        CompartmentalModel model, int[] free, IReadOnlyList<double> anchor, IReadOnlyList<double>? history = null, double size = 0)
    {
        _model = model;
        _field = FlowField.Of(model);
        _counters = [.. model.CounterIndices.Except(free)];
        Free = free;
        var anchorSize = anchor.Where((_, k) => !_counters.Contains(k)).Sum(Math.Abs);
        var population = Math.Max(size, anchorSize);
        Size = population > 0 ? population : 1;
        Totals = ConservedTotals.Find(model, free, Size);
        double[] anchorCopy = [.. anchor];
        double[] historyCopy = [.. history ?? anchor];
        _newEquations = () => new(model, free, Totals, anchorCopy, historyCopy);
    }

    private RestSystem(RestSystem original)
    {
        _model = original._model;
        _field = FlowField.Of(_model);
        _counters = original._counters;
        _newEquations = original._newEquations;
        Free = original.Free;
        Size = original.Size;
        Totals = original.Totals;
    }

    /// <summary>The compartments that are unknown.</summary>
    public int[] Free { get; }

    /// <summary>The order of size of the population.</summary>
    public double Size { get; }

    /// <summary>A number of people that is too small to tell from 0.</summary>
    public double Negligible => NegligibleShare * Size;

    public IReadOnlyList<ConservedTotal> Totals { get; }

    /// <summary>How many steps of Newton's method have been taken, so that a search can keep to a budget.</summary>
    public int StepsTaken { get; private set; }

    /// <summary>The same system for another thread, with no steps taken yet.</summary>
    public RestSystem Copy() => new(this);

    /// <summary>The non-negative equilibrium that Newton's method reaches from a start, or null if it reaches none.</summary>
    /// <param name="start">The start.</param>
    /// <param name="deflated">Solutions at which these compartments are all 0 are avoided.</param>
    public double[]? Solve(double[] start, int[]? deflated = null) => SolveEach([start], deflated ?? []).FirstOrDefault();

    /// <summary>The equilibria that <see cref="Solve"/> reaches from these starts, in their order.</summary>
    public List<double[]> SolveEach(double[][] starts, int[] deflated)
    {
        (double[]? State, int Steps) Settle(double[] start)
        {
            var newton = new RestNewton(_newEquations(), Free, Size);
            var state = newton.Settle(start, deflated);
            return (state, newton.StepsTaken);
        }

        var outcomes = LargeJobs.Map(starts, Free.Length, Settle);
        StepsTaken += outcomes.Sum(outcome => outcome.Steps);
        var settled = outcomes.Select(outcome => outcome.State).OfType<double[]>();
        return [.. settled.Where(state => Imbalance(state, BalancedShare) is null)];
    }

    /// <summary>Whether two solutions are the same to within the accuracy of Newton's method.</summary>
    public bool IsSame(double[] x, double[] y) => Free.All(k => Math.Abs(x[k] - y[k]) <= SameStateShare * x[k] + Negligible);

    /// <summary>The first compartment, counters aside, whose net flow is above this share of its flows. Null if there is none.</summary>
    public (int Compartment, double Net)? Imbalance(double[] state, double share)
    {
        foreach (var (compartment, net) in Unbalanced(state, share))
        {
            if (!_counters.Contains(compartment))
            {
                return (compartment, net);
            }
        }

        return null;
    }

    /// <summary>The compartments that only count, and that go on changing at this equilibrium of the others.</summary>
    public int[] GrowingCounters(double[] state)
    {
        if (_counters.Count == 0)
        {
            return [];
        }

        return [.. Unbalanced(state, BalancedShare).Select(entry => entry.Compartment).Where(_counters.Contains)];
    }

    /// <summary>The y with Jᵀ·y = <paramref name="right"/>, for the Jacobian J of the equations at a state.</summary>
    public double[] SolveTransposed(double[] state, double[] right)
    {
        var jacobian = _newEquations().At(state, deflated: []);
        double[] EquationOf(int column) => [.. jacobian.Select(row => row[column]), right[column]];

        return SparseElimination.Solve([.. Enumerable.Range(0, right.Length).Select(EquationOf)]);
    }

    /// <summary>The characteristic roots in the free compartments, less one root at 0 for each conserved total.</summary>
    public Root[] Roots(double[] state) => RestRoots.Of(_model, _field.AtEquilibrium(state), Free, Totals.Count);

    /// <summary>An equilibrium with its stability, and without the counters that go on growing there.</summary>
    public Equilibrium Describe(double[] state) => Describe(state, Roots(state), GrowingCounters(state), isOnLine: false);

    /// <summary>An equilibrium with these roots. If there are none, it gets the root 0 and so is marginal.</summary>
    public Equilibrium Describe(double[] state, Root[] roots, int[] leftOut, bool isOnLine)
    {
        int[] shown = [.. Enumerable.Range(0, state.Length).Except(leftOut)];
        string[] names = [.. shown.Select(k => _model.Compartments[k])];
        double[] values = [.. shown.Select(k => state[k])];
        return Equilibrium.InContinuousTime(names, values, roots.Length > 0 ? roots : [new Root(0, 0)], isOnLine);
    }

    private IEnumerable<(int Compartment, double Net)> Unbalanced(double[] state, double share)
    {
        var net = _field.At(state).Derivative();
        var gross = ConservedTotals.Gross(_model, _field);
        var terms = _field.Jacobians();

        // The terms of one rate can cancel, as those of r·S·(1 − S/K) do. Each slope times its compartment shows their size.
        double SizeOfTerms(double[,] term, int row)
        {
            var size = 0.0;
            for (var column = 0; column < state.Length; column++)
            {
                size += state[column] == 0 ? 0 : Math.Abs(term[row, column] * state[column]);
            }

            return size;
        }

        // A net flow that is not a number fails this test, and so counts as out of balance.
        bool IsBalanced(int k) => Math.Abs(net[k]) <= share * (gross[k] + terms.Sum(term => SizeOfTerms(term, k)));

        return Enumerable.Range(0, net.Length).Where(k => !IsBalanced(k)).Select(k => (k, net[k]));
    }
}
