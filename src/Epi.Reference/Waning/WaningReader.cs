using Epi.Reference.Scenarios;

namespace Epi.Reference.Waning;

/// <summary>Reads a scenario whose model is "waning".</summary>
internal static class WaningReader
{
    private static readonly string[] LawKeys = ["a", "d1", "d2", "epsilon"];

    public static WaningScenario Read(ScenarioValue value)
    {
        var root = ScenarioObject.Root(value, "steps");
        var p = root["parameters"].Object(["beta", "betaE", "mu", "gamma", "gain", "gainFrom", "law", .. LawKeys, "prehistory"]);
        var model = p.Build(() => new WaningModel<double>(p["beta"].Number(), p["betaE"].Number(), p["mu"].Number(), p["gamma"].Number())
        {
            Gain = p.Optional("gain")?.Schedule() ?? 0,
            GainFrom = p.Optional("gainFrom")?.WholeNumber() ?? 0,
            Law = ReadLaw(p),
            Prehistory = p.Optional("prehistory")?.Choice("zero", "initial") == "initial" ? Prehistory.Initial : Prehistory.Zero,
        });
        return new(model, root.State("initial"), root["steps"].WholeNumber());
    }

    private static WaningLaw<double> ReadLaw(ScenarioObject p)
    {
        var law = p.Optional("law")?.Choice("none", "exponential", "constant", "subexponential");
        if (law is null && p.Optional("a") is { } weight && weight.Schedule().Values.Any(a => a != 0))
        {
            throw weight.Broken(
                "no law is named, so it would be ignored. Add \"law\": \"constant\", \"exponential\", \"subexponential\" or \"none\"");
        }

        if (law is "exponential" or "constant" && p.Optional("epsilon") is { } epsilon && epsilon.Schedule().Values.Any(e => e != 0))
        {
            throw epsilon.Broken("only the subexponential law uses it. Remove it, or change the law");
        }

        return law switch
        {
            "exponential" =>
                WaningLaw.Exponential(p["a"].Schedule(), p["d1"].WholeNumber(), IsInfinite(p["d2"]) ? null : p["d2"].WholeNumber()),
            "constant" => WaningLaw.Constant(p["a"].Schedule(), p["d1"].WholeNumber(), p["d2"].WholeNumber()),
            "subexponential" =>
                WaningLaw.Subexponential(p["a"].Schedule(), p["epsilon"].Schedule(), p["d1"].WholeNumber(), p["d2"].WholeNumber()),
            _ => Unused(p),
        };
    }

    /// <summary>"law": "none" switches waning off, but the values left beside it must still be valid.</summary>
    private static WaningLaw<double> Unused(ScenarioObject p)
    {
        var d2 = p.Optional("d2") is { } window && !IsInfinite(window) ? window.WholeNumber() : 0;
        _ = WaningLaw.Subexponential(
            p.Optional("a")?.Schedule() ?? 1, p.Optional("epsilon")?.Schedule() ?? 0, p.Optional("d1")?.WholeNumber() ?? 0, d2);
        return WaningLaw.None<double>();
    }

    private static bool IsInfinite(ScenarioValue value) =>
        value.IsText && value.Text().Trim().ToLowerInvariant() is "infinity" or "inf" or "∞";
}
