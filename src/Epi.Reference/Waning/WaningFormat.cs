using System.Numerics;
using System.Text.Json.Nodes;
using Epi.Reference.Scenarios;
using Row = Epi.Reference.Scenarios.ModelParameter<Epi.Reference.Waning.WaningModel<double>>;

namespace Epi.Reference.Waning;

/// <summary>Reads and writes a scenario whose model is "waning".</summary>
internal static class WaningFormat
{
    private const string NoLaw = "none";

    public static Row Beta { get; } = Row.Number("beta", model => model.Beta);
    public static Row BetaE { get; } = Row.Number("betaE", model => model.BetaE);
    public static Row Mu { get; } = Row.Number("mu", model => model.Mu);
    public static Row Gamma { get; } = Row.Number("gamma", model => model.Gamma);
    public static Row Gain { get; } = Row.ByStep("gain", model => model.Gain, byDefault: 0);
    public static Row GainFrom { get; } = Row.Whole("gainFrom", model => model.GainFrom, byDefault: 0);
    public static Row Law { get; } = Row.Other("law", model => NameOf(model.Law));
    public static Row Weight { get; } = Row.ByStep("a", model => model.Law.Weight);
    public static Row Epsilon { get; } = Row.ByStep("epsilon", model => model.Law.Epsilon);
    public static Row D1 { get; } = Row.Whole("d1", model => model.Law.D1);
    public static Row D2 { get; } = Row.Whole("d2", model => model.Law.D2);
    public static Row Past { get; } = Row.Other("prehistory", model => LowerCase(model.Prehistory));

    public static ParameterTable<WaningModel<double>> Table { get; } =
        new(Beta, BetaE, Mu, Gamma, Gain, GainFrom, Law, Weight, Epsilon, D1, D2, Past);

    /// <summary>The numbers that only a law of waning uses.</summary>
    public static IReadOnlyList<ModelParameter> LawParameters { get; } = [Weight, Epsilon, D1, D2];

    public static WaningScenario Read(ScenarioValue value)
    {
        var root = ScenarioObject.Root(value, "steps");
        var parameters = root["parameters"].Object(Table.Keys);
        var model = parameters.Build(() => ReadModel(parameters));
        return new(model, root.State("initial"), root["steps"].WholeNumber());
    }

    public static (string, JsonNode?)[] Fields(WaningScenario scenario) =>
        [("parameters", Table.ToJson(scenario.Model)), ScenarioWriter.Initial(scenario.Initial), ("steps", scenario.Steps)];

    /// <summary>The model with its rates and its vaccination. Its law and its prehistory are still the defaults.</summary>
    public static WaningModel<T> ModelWithoutWaning<T>(IParameterValues<T> values)
        where T : INumberBase<T> =>
        new(values.Number(Beta), values.Number(BetaE), values.Number(Mu), values.Number(Gamma))
        {
            Gain = values.ByStep(Gain),
            GainFrom = values.Whole(GainFrom),
        };

    public static WaningLaw<T> LawFrom<T>(IParameterValues<T> values, WaningShape shape)
        where T : INumberBase<T>
    {
        var weight = values.ByStep(Weight);
        var epsilon = shape == WaningShape.Subexponential ? values.ByStep(Epsilon) : T.Zero;
        var d1 = values.Whole(D1);
        var isEndless = shape == WaningShape.Exponential && values.IsInfinite(D2);
        return new(shape, weight, epsilon, d1, isEndless ? null : values.Whole(D2));
    }

    private static WaningModel<double> ReadModel(ScenarioObject parameters) => ModelWithoutWaning(parameters) with
    {
        Law = ReadLaw(parameters),
        Prehistory = parameters.Optional(Past.Key)?.Choice("zero", "initial") == "initial" ? Prehistory.Initial : Prehistory.Zero,
    };

    private static WaningLaw<double> ReadLaw(ScenarioObject parameters)
    {
        var name = parameters.Optional(Law.Key)?.Choice(NoLaw, "exponential", "constant", "subexponential");
        if (name is null)
        {
            RequireZero(
                parameters.Optional(Weight.Key),
                "no law is named, so it would be ignored. Add \"law\": \"constant\", \"exponential\", \"subexponential\" or \"none\"");
        }

        if (name is null or NoLaw)
        {
            RequireValidUnusedValues(parameters);
            return WaningLaw.None<double>();
        }

        var shape = Enum.Parse<WaningShape>(name, ignoreCase: true);
        if (shape != WaningShape.Subexponential)
        {
            RequireZero(parameters.Optional(Epsilon.Key), "only the subexponential law uses it. Remove it, or change the law");
        }

        return LawFrom(parameters, shape);
    }

    private static void RequireZero(ScenarioValue? given, string ruleAndNextStep)
    {
        if (given is { } value && value.Schedule().Values.Any(number => number != 0))
        {
            throw value.Broken(ruleAndNextStep);
        }
    }

    /// <summary>
    /// "law": "none" switches waning off, but the values left beside it must still be valid. They are checked by building the one law
    /// that uses them all.
    /// </summary>
    private static void RequireValidUnusedValues(ScenarioObject parameters)
    {
        var d2 = parameters.IsInfinite(D2) ? 0 : parameters.Optional(D2.Key)?.WholeNumber() ?? 0;
        var weight = parameters.Optional(Weight.Key)?.Schedule() ?? 1;
        var epsilon = parameters.Optional(Epsilon.Key)?.Schedule() ?? 0;
        var d1 = parameters.Optional(D1.Key)?.WholeNumber() ?? 0;
        _ = WaningLaw.Subexponential(weight, epsilon, d1, d2);
    }

    private static string NameOf(WaningLaw<double> law) =>
        law is { Shape: WaningShape.Constant, Weight.Values: [0], D1: 0, D2: 0 } ? NoLaw : LowerCase(law.Shape);

    private static string LowerCase(Enum value) => value.ToString().ToLowerInvariant();
}
