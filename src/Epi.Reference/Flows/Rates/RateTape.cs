using System.Numerics;
using System.Runtime.CompilerServices;
using Epi.Reference.Models;

namespace Epi.Reference.Flows;

/// <summary>A compartment as it was a positive delay ago, and the node that holds that value.</summary>
internal readonly record struct LaggedValue(int Node, int Compartment, double Delay);

/// <summary>
/// A model's expressions as one list of operations, for any number type. Run forwards it gives the rates, and backwards their exact
/// derivatives. Node k is compartment k; the parameters follow, and then the time.
/// </summary>
/// <remarks>
/// The backward pass is the reverse mode of A. Griewank and A. Walther, Evaluating Derivatives, 2nd edition, SIAM, 2008, chapter 3.
/// </remarks>
internal sealed class RateTape
{
    private readonly RateNode[] _nodes;
    private readonly Dependence[] _dependences;

    // The computed nodes that never change during a run, in order.
    private readonly int[] _constantOrder;

    // For each rate, the nodes that it is made of, in order.
    private readonly int[][] _parts;
    private double[] _inputs;

    /// <exception cref="InputException">The rates are too long once their named expressions are written out.</exception>
    public RateTape(RateNode[] nodes, double[] inputs, Dependence[] dependences, int[] rates, IEnumerable<LaggedValue> lags)
    {
        _nodes = nodes;
        _inputs = inputs;
        _dependences = dependences;
        RateNodes = rates;
        _parts = PartsOfEach(rates);
        _constantOrder = [.. Enumerable.Range(0, nodes.Length).Where(k => IsComputed(k) && dependences[k] == Dependence.None)];

        // A named expression that no rate uses brings no delay and no switch into the model.
        var used = PartsOf(rates);
        Lags = [.. lags.Where(lag => Array.BinarySearch(used, lag.Node) >= 0)];
        Order = OrderFor(rates);
        Switches = [.. Order.Where(k => nodes[k].IsSwitch)];
        LockedOrder = [.. Order.Except(Switches)];
    }

    public required int TimeNode { get; init; }

    /// <summary>
    /// The parameters that events set. In a run they follow the compartments in the state, as components that never move.
    /// </summary>
    public required int[] SettableNodes { get; init; }

    /// <summary>Where each switch was written.</summary>
    public required IReadOnlyDictionary<int, string> SwitchPlaces { get; init; }

    public LaggedValue[] Lags { get; }

    /// <summary>The node of each flow's rate.</summary>
    public int[] RateNodes { get; }

    /// <summary>The nodes of the rates that have to be computed anew at each point, in order.</summary>
    public int[] Order { get; }

    /// <summary>The switches among them.</summary>
    public int[] Switches { get; }

    /// <summary>The nodes to compute at each point while the switches keep their outcomes.</summary>
    public int[] LockedOrder { get; }

    public int Size => _nodes.Length;

    public RateNode this[int node] => _nodes[node];

    /// <summary>The same tape with other values for consecutive inputs, from <paramref name="firstNode"/> on.</summary>
    public RateTape WithInputs(int firstNode, double[] values)
    {
        var copy = (RateTape)MemberwiseClone();
        copy._inputs = (double[])_inputs.Clone();
        values.CopyTo(copy._inputs, firstNode);
        return copy;
    }

    public bool DependsOn(int node, Dependence any) => (_dependences[node] & any) != Dependence.None;

    public bool IsConstant(int node) => _dependences[node] == Dependence.None;

    public IReadOnlyList<int> PartsOfFlow(int flow) => _parts[flow];

    public bool Reads(int flow, int node) => Array.BinarySearch(_parts[flow], node) >= 0;

    public bool IsDelayed(int flow) => DependsOn(RateNodes[flow], Dependence.Past);

    public bool ReadsPastOf(int flow, int compartment) => Lags.Any(lag => lag.Compartment == compartment && Reads(flow, lag.Node));

    public bool ReadsAtAnyTime(int flow, int compartment) => Reads(flow, compartment) || ReadsPastOf(flow, compartment);

    /// <summary>The nodes that these are made of, themselves included, in order.</summary>
    public int[] PartsOf(params IEnumerable<int> results)
    {
        var seen = new HashSet<int>();
        var pending = new Stack<int>(results);
        while (pending.TryPop(out var k))
        {
            if (!seen.Add(k))
            {
                continue;
            }

            foreach (var operand in _nodes[k].Operands)
            {
                pending.Push(operand);
            }
        }

        int[] parts = [.. seen];
        Array.Sort(parts);
        return parts;
    }

    /// <summary>The nodes that have to be computed anew at each point to give these results, in order.</summary>
    public int[] OrderFor(IEnumerable<int> results) => [.. PartsOf(results).Where(k => IsComputed(k) && !IsConstant(k))];

    /// <summary>A value for each node, with everything that is constant filled in. Set the other inputs, then <see cref="Run"/>.</summary>
    /// <param name="convert">Gives the value of a parameter's or a number's node, from its index and its double.</param>
    public T[] Workspace<T>(Func<int, double, T> convert)
        where T : INumberBase<T>
    {
        T[] values = [.. _inputs.Select((input, k) => IsComputed(k) || double.IsNaN(input) ? T.Zero : convert(k, input))];
        Compute(_constantOrder, values);
        return values;
    }

    public T[] Workspace<T>()
        where T : INumberBase<T> =>
        Workspace((_, value) => T.CreateChecked(value));

    /// <summary>Sets the inputs from a run's state, with the past values in the order of <see cref="Lags"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Load<T>(T time, ReadOnlySpan<T> state, ReadOnlySpan<T> lagged, T[] values)
    {
        var settable = SettableNodes;
        var compartments = state.Length - settable.Length;
        for (var k = 0; k < compartments; k++)
        {
            values[k] = state[k];
        }

        for (var k = 0; k < settable.Length; k++)
        {
            values[settable[k]] = state[compartments + k];
        }

        values[TimeNode] = time;
        for (var k = 0; k < lagged.Length; k++)
        {
            values[Lags[k].Node] = lagged[k];
        }
    }

    /// <summary>Computes the rates, and decides each switch on the way.</summary>
    public void Run<T>(T[] values)
        where T : INumberBase<T> =>
        Compute(Order, values);

    /// <summary>Computes the rates with each switch left at the value that the workspace holds for it.</summary>
    public void RunLocked<T>(T[] values)
        where T : INumberBase<T> =>
        Compute(LockedOrder, values);

    /// <summary>Sets each switch of one workspace as another has it.</summary>
    public void CopySwitches<T>(double[] from, T[] to)
        where T : INumberBase<T>
    {
        foreach (var k in Switches)
        {
            to[k] = T.CreateChecked(from[k]);
        }
    }

    public void Compute<T>(int[] order, T[] values)
        where T : INumberBase<T>
    {
        var nodes = _nodes;
        foreach (var k in order)
        {
            values[k] = nodes[k].Value(values);
        }
    }

    /// <summary>
    /// Writes the value that each of these nodes would have if none of its terms cancelled. It sets the node's rounding error.
    /// </summary>
    public void WriteSizes(int[] parts, double[] values, double[] sizes)
    {
        foreach (var k in parts)
        {
            var node = _nodes[k];
            sizes[k] = node.Operation switch
            {
                Operation.Add or Operation.Subtract => sizes[node.A] + sizes[node.B],
                Operation.Negate => sizes[node.A],
                Operation.Multiply => sizes[node.A] * sizes[node.B],
                Operation.Divide => sizes[node.A] / Math.Abs(values[node.B]),
                Operation.Choose => sizes[node.Chosen(values)],
                _ => Math.Abs(values[k]),
            };
        }
    }

    /// <summary>Lists the derivatives of one flow's rate with respect to each input that it reads.</summary>
    /// <param name="flow">The flow's index.</param>
    /// <param name="values">A workspace that has been run.</param>
    /// <param name="scratch">One zero for each node; it is left that way.</param>
    /// <param name="gradient">The list, which is cleared first.</param>
    /// <param name="slopes">Gives a node's slopes with respect to its operands, in place of its derivatives.</param>
    public void WriteGradient<T>(
        int flow, T[] values, T[] scratch, List<(int Node, T Slope)> gradient, Func<int, (T ByA, T ByB)>? slopes)
        where T : INumberBase<T>
    {
        gradient.Clear();
        var parts = _parts[flow];
        scratch[RateNodes[flow]] = T.One;
        for (var part = parts.Length - 1; part >= 0; part--)
        {
            var k = parts[part];
            var node = _nodes[k];
            var weight = scratch[k];
            scratch[k] = T.Zero;

            // Skipping a zero weight keeps 0·∞ out of a product such as I·sqrt(I) at I = 0.
            if (T.IsZero(weight) || node.IsSwitch)
            {
                continue;
            }

            if (node.Operation == Operation.Input)
            {
                gradient.Add((k, weight));
                continue;
            }

            if (node.Operation == Operation.Choose)
            {
                scratch[node.Chosen(values)] += weight;
                continue;
            }

            var (byA, byB) = slopes?.Invoke(k) ?? node.Slopes(values, values[k]);
            scratch[node.A] += weight * byA;
            if (node.ReadsB)
            {
                scratch[node.B] += weight * byB;
            }
        }
    }

    private bool IsComputed(int node) => _nodes[node].Operation != Operation.Input;

    private int[][] PartsOfEach(int[] rates)
    {
        var parts = new int[rates.Length][];
        var total = 0;
        for (var flow = 0; flow < rates.Length; flow++)
        {
            parts[flow] = PartsOf(rates[flow]);
            total += parts[flow].Length;
            if (total > Limits.RateOperations)
            {
                throw new InputException(
                    $"With their named expressions written out, the rates pass the limit of {Limits.RateOperations.Show()} "
                    + "names and operations. Make the model smaller.");
            }
        }

        return parts;
    }
}
