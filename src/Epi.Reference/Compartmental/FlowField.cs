using System.Numerics;
using Epi.Reference.Arithmetic;
using Epi.Reference.Flows;

namespace Epi.Reference.Compartmental;

/// <summary>
/// A model's right-hand side and its exact derivatives, at one state at a time and in any number type.
/// It is not thread-safe.
/// </summary>
internal sealed class FlowField<T>
    where T : INumberBase<T>
{
    private readonly CompartmentalModel _model;
    private readonly T[] _values;
    private readonly T[] _scratch;

    /// <param name="model">The model.</param>
    /// <param name="number">Converts a number of a rate, and a parameter's value.</param>
    /// <param name="parameter">Gives a parameter by its name instead, such as a symbol.</param>
    public FlowField(CompartmentalModel model, Func<double, T> number, Func<string, T>? parameter = null)
    {
        string[] names = [.. model.Compartments, .. model.Parameters.Keys];
        T ValueOf(int node, double value) => parameter is not null && node < names.Length ? parameter(names[node]) : number(value);

        _model = model;
        _values = model.Tape.Workspace(ValueOf);
        _scratch = [.. _values.Select(_ => T.Zero)];
    }

    /// <summary>
    /// Moves to a state. <paramref name="past"/> gives the state a delay ago; by default it is the same state, as at an equilibrium.
    /// </summary>
    /// <remarks>With an <paramref name="order"/> from <see cref="RateTape.OrderFor"/>, only those rates are brought up to date.</remarks>
    public FlowField<T> At(IReadOnlyList<T> state, Func<double, IReadOnlyList<T>>? past = null, int[]? order = null)
    {
        for (var k = 0; k < state.Count; k++)
        {
            _values[k] = state[k];
        }

        foreach (var lag in _model.Tape.Lags)
        {
            _values[lag.Node] = (past?.Invoke(lag.Delay) ?? state)[lag.Compartment];
        }

        _model.Tape.Compute(order ?? _model.Tape.Order, _values);
        return this;
    }

    /// <summary>
    /// Moves to an equilibrium, for its derivatives. Where a switch such as I &gt; 0 sits right on it, they are those of the side that a
    /// small infection is on.
    /// </summary>
    public FlowField<T> AtEquilibrium(IReadOnlyList<T> state)
    {
        var tape = _model.Tape;
        if (tape.Switches.Length == 0)
        {
            return At(state);
        }

        T[] nudged = [.. state];
        foreach (var k in _model.InfectedIndices.Where(k => T.IsZero(state[k])))
        {
            nudged[k] = T.CreateChecked(FlowField.TinyInfection);
        }

        At(nudged);
        T[] outcomes = [.. tape.Switches.Select(k => _values[k])];
        At(state);
        foreach (var (k, outcome) in tape.Switches.Zip(outcomes))
        {
            _values[k] = outcome;
        }

        tape.RunLocked(_values);
        return this;
    }

    /// <summary>The value of each node of the tape at the present state.</summary>
    public T[] Values => _values;

    public T Rate(int flow) => _values[_model.Tape.RateNodes[flow]];

    /// <summary>Each compartment's inflow less its outflow, over all flows or over some.</summary>
    public T[] Derivative(Func<Flow, bool>? include = null)
    {
        T[] net = [.. _model.Compartments.Select(_ => T.Zero)];
        foreach (var flow in FlowsThat(include))
        {
            var (from, to) = _model.Ends[flow];
            if (from >= 0)
            {
                net[from] -= Rate(flow);
            }

            if (to >= 0)
            {
                net[to] += Rate(flow);
            }
        }

        return net;
    }

    /// <summary>
    /// One flow's derivatives, by node: compartments, then parameters, and past values as <see cref="RateTape.Lags"/> lists them.
    /// </summary>
    public List<(int Node, T Slope)> Gradient(int flow) => Gradient(flow, slopes: null);

    /// <summary>The same, with other slopes for the nodes in place of their derivatives.</summary>
    public List<(int Node, T Slope)> Gradient(int flow, Func<int, (T ByA, T ByB)>? slopes)
    {
        List<(int Node, T Slope)> gradient = [];
        _model.Tape.WriteGradient(flow, _values, _scratch, gradient, slopes);
        return gradient;
    }

    /// <summary>The Jacobians A₀, A₁, … with respect to the state now and each of the model's delays ago.</summary>
    public T[][,] Jacobians(Func<Flow, bool>? include = null, bool inflowOnly = false)
    {
        var terms = ZeroJacobians();
        AddJacobians(terms, include, inflowOnly);
        return terms;
    }

    /// <summary>A matrix of zeros for each of the <see cref="Jacobians"/>.</summary>
    public T[][,] ZeroJacobians() => [.. _model.Delays.Prepend(0).Select(_ => Numerics.SmallMatrix.Zeros<T>(_model.Compartments.Count))];

    /// <summary>Adds the <see cref="Jacobians"/> to these matrices, so that an iteration can use the same memory at every step.</summary>
    public void AddJacobians(T[][,] terms, Func<Flow, bool>? include = null, bool inflowOnly = false)
    {
        var size = _model.Compartments.Count;
        var delays = _model.Delays.ToList();
        var lags = _model.Tape.Lags.ToDictionary(lag => lag.Node, lag => (Term: 1 + delays.IndexOf(lag.Delay), Column: lag.Compartment));
        List<(int Node, T Slope)> gradient = [];
        foreach (var flow in FlowsThat(include))
        {
            var (from, to) = _model.Ends[flow];
            _model.Tape.WriteGradient(flow, _values, _scratch, gradient, slopes: null);
            foreach (var (node, slope) in gradient)
            {
                if (node >= size && !lags.ContainsKey(node))
                {
                    continue;
                }

                var (term, column) = node < size ? (0, node) : lags[node];
                if (from >= 0 && !inflowOnly)
                {
                    terms[term][from, column] -= slope;
                }

                if (to >= 0)
                {
                    terms[term][to, column] += slope;
                }
            }
        }
    }

    private IEnumerable<int> FlowsThat(Func<Flow, bool>? include) =>
        Enumerable.Range(0, _model.Flows.Count).Where(k => include?.Invoke(_model.Flows[k]) ?? true);
}

/// <summary>The usual number types of a <see cref="FlowField{T}"/>.</summary>
internal static class FlowField
{
    /// <summary>An infection that is above 0 and below any threshold, and whose square does not underflow.</summary>
    public const double TinyInfection = 1e-100;

    public static FlowField<double> Of(CompartmentalModel model) => new(model, value => value);

    /// <summary>
    /// For rates with + − × ÷ and whole powers alone. Each number counts as the simplest fraction that rounds to it.
    /// </summary>
    public static FlowField<Rational> Exact(CompartmentalModel model) => new(model, Rational.Simplest);
}
