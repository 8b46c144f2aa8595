using System.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>A compartment as it was a positive delay ago, and the node that holds that value.</summary>
internal readonly record struct LaggedValue(int Node, int Compartment, double Delay);

/// <summary>
/// A model's rates as one list of operations, for any number type. Run forwards it gives the rates, and backwards their exact
/// derivatives. Node k is compartment k; the parameters follow, and then the time.
/// </summary>
internal sealed class RateTape
{
    private readonly RateNode[] _nodes;
    private readonly double[] _inputs;
    private readonly int[] _fixed, _varying;

    // For each rate, the nodes that it is made of, the last first.
    private readonly int[][] _parts;

    public RateTape(RateNode[] nodes, double[] inputs, bool[] varies, int timeNode, LaggedValue[] lags, int[] rates)
    {
        (_nodes, _inputs, TimeNode, Lags, RateNodes) = (nodes, inputs, timeNode, lags, rates);
        var computed = Enumerable.Range(0, nodes.Length).Where(k => nodes[k].Operation != Operation.Input).ToLookup(k => varies[k]);
        (_fixed, _varying, _parts) = ([.. computed[false]], [.. computed[true]], [.. rates.Select(PartsOf)]);
    }

    public int TimeNode { get; }

    public LaggedValue[] Lags { get; }

    /// <summary>The node of each flow's rate.</summary>
    public int[] RateNodes { get; }

    public int Size => _nodes.Length;

    public bool Reads(int flow, int node) => _parts[flow].Contains(node);

    public bool IsDelayed(int flow) => Lags.Any(lag => Reads(flow, lag.Node));

    public bool ReadsAtAnyTime(int flow, int compartment) =>
        Reads(flow, compartment) || Lags.Any(lag => lag.Compartment == compartment && Reads(flow, lag.Node));

    /// <summary>
    /// A value for each node, with everything that does not vary filled in. Set the rest of the inputs, then <see cref="Run"/>.
    /// </summary>
    /// <param name="convert">Gives the value of a parameter's or a number's node, from its index and its double.</param>
    public T[] Workspace<T>(Func<int, double, T> convert)
        where T : INumberBase<T>
    {
        T[] values =
        [
            .. _nodes.Select((node, k) => node.Operation == Operation.Input && !double.IsNaN(_inputs[k]) ? convert(k, _inputs[k]) : T.Zero),
        ];
        Compute(_fixed, values);
        return values;
    }

    public void Run<T>(T[] values)
        where T : INumberBase<T> =>
        Compute(_varying, values);

    /// <summary>Runs it on what the delay solver gives, with the past values in the order of <see cref="Lags"/>.</summary>
    public void RunAt(double time, ReadOnlySpan<double> state, ReadOnlySpan<double> lagged, double[] values)
    {
        state.CopyTo(values);
        values[TimeNode] = time;
        for (var k = 0; k < lagged.Length; k++)
        {
            values[Lags[k].Node] = lagged[k];
        }

        Run(values);
    }

    /// <summary>The derivatives of one flow's rate with respect to each input that it reads.</summary>
    /// <param name="flow">The flow's index.</param>
    /// <param name="values">A workspace that has been run.</param>
    /// <param name="scratch">One zero for each node; it is left that way.</param>
    public List<(int Node, T Slope)> Gradient<T>(int flow, T[] values, T[] scratch)
        where T : INumberBase<T>
    {
        var gradient = new List<(int, T)>();
        scratch[RateNodes[flow]] = T.One;
        foreach (var k in _parts[flow])
        {
            var (node, weight) = (_nodes[k], scratch[k]);
            scratch[k] = T.Zero;

            // Skipping a zero weight keeps 0·∞ out of a product such as I·sqrt(I) at I = 0.
            if (T.IsZero(weight))
            {
                continue;
            }

            if (node.Operation == Operation.Input)
            {
                gradient.Add((k, weight));
                continue;
            }

            var (byA, byB) = node.Slopes(values, values[k]);
            scratch[node.A] += weight * byA;
            if (node.ReadsB)
            {
                scratch[node.B] += weight * byB;
            }
        }

        return gradient;
    }

    private void Compute<T>(int[] order, T[] values)
        where T : INumberBase<T>
    {
        var nodes = _nodes;
        foreach (var k in order)
        {
            values[k] = nodes[k].Value(values);
        }
    }

    private int[] PartsOf(int rate)
    {
        var (seen, pending) = (new HashSet<int>(), new Stack<int>([rate]));
        while (pending.TryPop(out var k))
        {
            if (seen.Add(k) && _nodes[k] is { Operation: not Operation.Input } node)
            {
                pending.Push(node.A);
                pending.Push(node.ReadsB ? node.B : node.A);
            }
        }

        return [.. seen.OrderDescending()];
    }
}
