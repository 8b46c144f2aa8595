using Epi.Reference.Scenarios;

namespace Epi.Reference.Compartmental;

/// <summary>
/// Turns rates into one list of nodes, in which equal parts are computed once. It starts with the compartments, the parameters and t.
/// </summary>
internal sealed class RateCompiler
{
    private const int LargestWholePower = 64;

    private static readonly Dictionary<string, Operation> Functions = new()
    {
        ["exp"] = Operation.Exp,
        ["log"] = Operation.Log,
        ["sqrt"] = Operation.Sqrt,
        ["sin"] = Operation.Sin,
        ["cos"] = Operation.Cos,
    };

    private readonly Dictionary<string, int> _names = [];
    private readonly Dictionary<RateNode, int> _computed = [];
    private readonly Dictionary<double, int> _numbers = [];
    private readonly Dictionary<(int Compartment, int Delay), int> _lags = [];
    private readonly int _compartments, _time;
    private string _where = "";

    public RateCompiler(IReadOnlyList<string> compartments, IEnumerable<KeyValuePair<string, double>> parameters)
    {
        _compartments = compartments.Count;
        foreach (var name in compartments)
        {
            _names[name] = Input(double.NaN, varies: true);
        }

        foreach (var (name, value) in parameters)
        {
            _names[name] = Input(value, varies: false);
        }

        _time = Input(double.NaN, varies: true);
    }

    private List<RateNode> Nodes { get; } = [];

    private List<double> Values { get; } = [];

    private List<bool> Varies { get; } = [];

    /// <summary>Adds a rate and returns its node.</summary>
    public int Add(string rate, string where)
    {
        _where = where;
        return Lower(RateParser.Parse(rate, where));
    }

    public RateTape Finish(int[] rates) =>
        new([.. Nodes], [.. Values], [.. Varies], _time,
            [.. _lags.Select(lag => new LaggedValue(lag.Value, lag.Key.Compartment, Values[lag.Key.Delay]))], rates);

    private int Lower(RateSyntax syntax) => syntax switch
    {
        RateSyntax.Number { Value: double.PositiveInfinity } huge =>
            throw RateParser.Error(_where, huge.Column, "this number is too large. Keep it below 1e308."),
        RateSyntax.Number number => Number(number.Value),
        RateSyntax.Name { Arguments: null } name => Named(name),
        RateSyntax.Name call => Called(call, call.Arguments),
        RateSyntax.Chain chain => chain.Rest.Aggregate(Lower(chain.First), (left, next) => Node(new(
            next.Operator switch { '+' => Operation.Add, '-' => Operation.Subtract, '*' => Operation.Multiply, _ => Operation.Divide },
            left, Lower(next.Operand)))),
        _ => ((RateSyntax.Tower)syntax).Levels.Reverse().Aggregate(-1, (exponent, level) =>
        {
            var value = exponent < 0 ? Lower(level.Operand) : Raised(Lower(level.Operand), exponent);
            return level.Negated ? Node(new(Operation.Negate, value)) : value;
        }),
    };

    private int Raised(int basis, int exponent) =>
        Values[exponent] is >= 0 and <= LargestWholePower and var power && double.IsInteger(power)
            && _numbers.GetValueOrDefault(power, -1) == exponent
            ? Node(new(Operation.WholePower, basis, (int)power))
            : Node(new(Operation.Power, basis, exponent));

    private int Named(RateSyntax.Name name) => _names.TryGetValue(name.Text, out var node) ? node : name.Text switch
    {
        "t" => _time,
        "pi" => Number(Math.PI),
        var text when Functions.ContainsKey(text) || text == "lag" => throw Error(name, "is a function. Put its argument in brackets."),
        _ => throw Error(name, $"is not a compartment or a parameter. {Suggestion.For(name.Text, [.. _names.Keys, "t", "pi"])}".TrimEnd()),
    };

    private int Called(RateSyntax.Name name, IReadOnlyList<RateSyntax> arguments)
    {
        if (_names.ContainsKey(name.Text))
        {
            throw Error(name, "is a name of this model, not a function. Write a product with *, and a past value as lag(X, DELAY).");
        }

        if (name.Text != "lag")
        {
            return !Functions.TryGetValue(name.Text, out var function)
                ? throw Error(name, $"is not a function. {Suggestion.For(name.Text, [.. Functions.Keys, "lag"])}")
                : arguments.Count == 1 ? Node(new(function, Lower(arguments[0])))
                : throw Error(name, "takes one argument. Decimals take a point.");
        }

        var (compartment, delay) = arguments.Count == 2
            ? (Lower(arguments[0]), Lower(arguments[1]))
            : throw Error(name, "takes two arguments: lag(X, DELAY).");
        return compartment >= _compartments
            ? throw Error(name, "needs a compartment as its first argument. For a product, lag each factor.")
            : Varies[delay] ? throw Error(name, "needs a constant delay. Write it with numbers and parameters only.")
            : !(Values[delay] is >= 0 and < double.PositiveInfinity)
                ? throw Error(name, $"has the delay {Values[delay].Show()}, but needs a finite one of 0 or more.")
            : Values[delay] == 0 ? compartment
            : _lags.TryGetValue((compartment, delay), out var known) ? known
            : _lags[(compartment, delay)] = Input(double.NaN, varies: true);
    }

    private int Number(double value) => _numbers.TryGetValue(value, out var known) ? known : _numbers[value] = Input(value, varies: false);

    private int Input(double value, bool varies) => Append(new(Operation.Input, 0), value, varies);

    private int Node(RateNode node)
    {
        if (!_computed.TryGetValue(node, out var index))
        {
            // Delays are needed now, so what does not vary is computed as it is added.
            double[] operands = [Values[node.A], node.ReadsB ? Values[node.B] : 0];
            var alone = node with { A = 0, B = node.ReadsB ? 1 : node.B };
            _computed[node] = index = Append(node, alone.Value(operands), Varies[node.A] || (node.ReadsB && Varies[node.B]));
        }

        return index;
    }

    private int Append(RateNode node, double value, bool varies)
    {
        Nodes.Add(node);
        Values.Add(value);
        Varies.Add(varies);
        return Nodes.Count - 1;
    }

    private InputException Error(RateSyntax.Name name, string problem) =>
        RateParser.Error(_where, name.Column, $"\"{Suggestion.Shorten(name.Text)}\" {problem}");
}
