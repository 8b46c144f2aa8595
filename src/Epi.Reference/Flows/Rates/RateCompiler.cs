using Epi.Reference.Scenarios;

namespace Epi.Reference.Flows;

/// <summary>Turns expressions into the nodes of one tape. The tape starts with the compartments, the parameters and t.</summary>
internal sealed class RateCompiler
{
    // A whole power up to this is computed by multiplication, which every number type has. A larger one goes to the power function.
    private const int LargestWholePower = 64;

    private static readonly Dictionary<string, Operation> SmoothFunctions = new()
    {
        ["exp"] = Operation.Exp,
        ["log"] = Operation.Log,
        ["sqrt"] = Operation.Sqrt,
        ["sin"] = Operation.Sin,
        ["cos"] = Operation.Cos,
        ["tanh"] = Operation.Tanh,
    };

    public static readonly string[] FunctionNames = [.. SmoothFunctions.Keys, "abs", "floor", "mod", "min", "max", "if", "lag"];

    private readonly TapeBuilder _tape = new();
    private readonly Dictionary<string, int> _names = [];
    private readonly List<int> _settableNodes = [];
    private readonly int _compartments;
    private readonly int _time;

    // Names the expression that is being added. Every error message about it begins with this.
    private string _where = "";

    /// <param name="compartments">The compartments' names.</param>
    /// <param name="parameters">The parameters' values.</param>
    /// <param name="definitions">The named expressions.</param>
    /// <param name="settable">The names that events set.</param>
    public RateCompiler(
        IReadOnlyList<string> compartments,
        IEnumerable<KeyValuePair<string, double>> parameters,
        IReadOnlyDictionary<string, string> definitions,
        IReadOnlySet<string> settable)
    {
        _compartments = compartments.Count;
        foreach (var name in compartments)
        {
            _names[name] = _tape.Input(double.NaN, Dependence.Present);
        }

        foreach (var (name, value) in parameters)
        {
            _names[name] = _tape.Input(value, settable.Contains(name) ? Dependence.Events : Dependence.None);
            if (settable.Contains(name))
            {
                _settableNodes.Add(_names[name]);
            }
        }

        _time = _tape.Input(double.NaN, Dependence.Time);
        Define(definitions);
    }

    /// <summary>Adds an expression and returns its node. <paramref name="field"/> is where it stands, such as "flows[2].rate".</summary>
    public int Add(string expression, string field)
    {
        _where = Where(field, expression);
        return Compile(ParsedRates.Of(expression, _where));
    }

    public RateTape Finish(int[] rates) => _tape.Finish(_time, [.. _settableNodes], rates);

    private static string Where(string field, string expression) => $"{field} \"{Suggestion.Shorten(expression)}\"";

    private void Define(IReadOnlyDictionary<string, string> definitions)
    {
        string WhereIs(string name) => Where($"define.{Suggestion.Shorten(name)}", definitions[name]);

        var parsed = definitions.ToDictionary(entry => entry.Key, entry => ParsedRates.Of(entry.Value, WhereIs(entry.Key)));
        foreach (var name in DefinitionOrder.Of(parsed))
        {
            _where = WhereIs(name);
            _names[name] = Compile(parsed[name]);
        }
    }

    /// <summary>Adds the nodes that compute an expression, and returns the one that holds its value.</summary>
    private int Compile(RateSyntax syntax) => syntax switch
    {
        RateSyntax.Number { Value: double.PositiveInfinity } huge =>
            throw RateParser.Error(_where, huge.Column, "this number is too large. Keep it below 1e308."),
        RateSyntax.Number number => _tape.Number(number.Value),
        RateSyntax.Name { Arguments: null } name => CompileName(name),
        RateSyntax.Name call => CompileCall(call, call.Arguments),
        RateSyntax.Chain chain =>
            chain.Rest.Aggregate(Compile(chain.First), (left, next) => CompileOperator(left, next.Operator, Compile(next.Operand))),
        RateSyntax.Comparison comparison => CompileComparison(comparison),
        _ => CompileTower((RateSyntax.Tower)syntax),
    };

    private int CompileOperator(int left, char sign, int right) => sign switch
    {
        '+' => _tape.Node(Operation.Add, left, right),

        // As written, 1 − exp(−β·I) is 0 for every I below 1e-16, and the infection would end in any deep trough.
        '-' when _tape[right].Operation == Operation.Exp && _tape.IsNumber(left) && _tape.ValueOf(left) == 1 =>
            _tape.Node(Operation.OneMinusExp, _tape[right].A),
        '-' => _tape.Node(Operation.Subtract, left, right),
        '*' => _tape.Node(Operation.Multiply, left, right),
        _ => _tape.Node(Operation.Divide, left, right),
    };

    /// <summary>a^b^c, which is computed from the right.</summary>
    private int CompileTower(RateSyntax.Tower tower)
    {
        int? exponent = null;
        foreach (var (isNegated, operand) in tower.Levels.Reverse())
        {
            var basis = Compile(operand);
            var power = exponent is { } above ? CompilePower(basis, above) : basis;
            exponent = isNegated ? _tape.Node(Operation.Negate, power) : power;
        }

        return exponent!.Value;
    }

    private int CompilePower(int basis, int exponent)
    {
        var power = _tape.ValueOf(exponent);
        var isWhole = _tape.IsNumber(exponent) && double.IsInteger(power) && power is >= 0 and <= LargestWholePower;
        return isWhole ? _tape.Node(Operation.WholePower, basis, (int)power) : _tape.Node(Operation.Power, basis, exponent);
    }

    private int CompileComparison(RateSyntax.Comparison comparison)
    {
        var left = Compile(comparison.Left);
        var right = Compile(comparison.Right);
        var operation = comparison.Sign is "<" or ">" ? Operation.Less : Operation.AtMost;
        var place = Place(comparison.Column);

        // The tape has no "greater than", so a > b is written as b < a.
        if (comparison.Sign is ">" or ">=")
        {
            (left, right) = (right, left);
        }

        return _tape.Switch(place, operation, left, right);
    }

    private int CompileName(RateSyntax.Name name)
    {
        if (_names.TryGetValue(name.Text, out var node))
        {
            return node;
        }

        return name.Text switch
        {
            "t" => _time,
            "pi" => _tape.Number(Math.PI),
            var text when FunctionNames.Contains(text) => throw Error(name, "is a function. Put its argument in brackets."),
            var text => throw Error(
                name, $"is not a compartment or a parameter. {Suggestion.For(text, [.. _names.Keys, "t", "pi"])}".TrimEnd()),
        };
    }

    private int CompileCall(RateSyntax.Name name, IReadOnlyList<RateSyntax> arguments)
    {
        if (_names.ContainsKey(name.Text))
        {
            throw Error(name, FunctionNames.Contains(name.Text)
                ? "is a name of this model, which hides the function. Rename yours, or write a product with *."
                : "is a name of this model, not a function. Write a product with *, and a past value as lag(X, DELAY).");
        }

        if (!FunctionNames.Contains(name.Text))
        {
            throw Error(name, $"is not a function. {Suggestion.For(name.Text, FunctionNames)}");
        }

        int[] operands = [.. arguments.Select(Compile)];
        var place = Place(name.Column);
        return (name.Text, operands) switch
        {
            ("lag", [var compartment, var delay]) => CompileLag(name, compartment, delay),
            ("lag", _) => throw Error(name, "takes two arguments: lag(X, DELAY)."),
            ("if", [var condition, var then, var otherwise]) => _tape.Node(Operation.Choose, IsNotZero(place, condition), then, otherwise),
            ("if", _) => throw Error(name, "takes three arguments: if(CONDITION, THEN, OTHERWISE)."),
            ("min", [_, _, ..]) => operands.Aggregate((x, y) => IfLess(place, y, x, then: y, otherwise: x)),
            ("max", [_, _, ..]) => operands.Aggregate((x, y) => IfLess(place, x, y, then: y, otherwise: x)),
            ("mod", [var dividend, var divisor]) => Remainder(place, dividend, divisor),
            ("min" or "max" or "mod", _) => throw Error(name, $"takes two arguments: {name.Text}(a, b)."),
            ("abs", [var x]) => IfLess(place, x, _tape.Number(0), then: _tape.Node(Operation.Negate, x), otherwise: x),
            ("floor", [var x]) => _tape.Switch(place, Operation.Floor, x),
            (_, [var x]) => _tape.Node(SmoothFunctions[name.Text], x),
            _ => throw Error(name, "takes one argument. Decimals take a point."),
        };
    }

    private int CompileLag(RateSyntax.Name name, int compartment, int delay)
    {
        if (compartment >= _compartments)
        {
            throw Error(name, "needs a compartment as its first argument. For a product, lag each factor.");
        }

        if (_tape.DependenceOf(delay) != Dependence.None)
        {
            throw Error(name, "needs a constant delay. Write it with numbers, and with parameters that no event sets.");
        }

        var length = _tape.ValueOf(delay);
        if (length < 0 || !double.IsFinite(length))
        {
            throw Error(name, $"has the delay {length.Show()}, but needs a finite one of 0 or more.");
        }

        return length == 0 ? compartment : _tape.Lag(compartment, delay);
    }

    private int IfLess(string place, int left, int right, int then, int otherwise) =>
        _tape.Node(Operation.Choose, _tape.Switch(place, Operation.Less, left, right), then, otherwise);

    /// <summary>Any value can be a condition, which holds unless it is 0. Switches let the solver find each change.</summary>
    private int IsNotZero(string place, int value)
    {
        if (_tape[value].IsSwitch)
        {
            return value;
        }

        var zero = _tape.Number(0);
        var isNegative = _tape.Switch(place, Operation.Less, value, zero);
        var isPositive = _tape.Switch(place, Operation.Less, zero, value);
        return _tape.Node(Operation.Add, isNegative, isPositive);
    }

    /// <summary>a − b·floor(a/b), which has the sign of b, as in Python and R.</summary>
    private int Remainder(string place, int dividend, int divisor)
    {
        var wholePart = _tape.Switch(place, Operation.Floor, _tape.Node(Operation.Divide, dividend, divisor));
        return _tape.Node(Operation.Subtract, dividend, _tape.Node(Operation.Multiply, divisor, wholePart));
    }

    private string Place(int column) => $"{_where}, column {column}";

    private InputException Error(RateSyntax.Name name, string problem) =>
        RateParser.Error(_where, name.Column, $"\"{Suggestion.Shorten(name.Text)}\" {problem}");
}
