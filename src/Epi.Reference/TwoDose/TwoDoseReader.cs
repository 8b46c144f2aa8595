using Epi.Reference.Scenarios;

namespace Epi.Reference.TwoDose;

/// <summary>Reads a scenario whose model is "twodose".</summary>
internal static class TwoDoseReader
{
    private static readonly string[] DoseKeys = ["rho1", "rho2", "d1", "d2"];

    public static TwoDoseScenario Read(ScenarioValue value)
    {
        var root = ScenarioObject.Root(value, "steps");
        var p = root["parameters"].Object(["beta", "betaE", "mu", "gamma", "a", "gain", "gainFrom", .. DoseKeys]);
        var gain = p.Optional("gain")?.Schedule() ?? 0;

        // A run that vaccinates nobody may leave the doses out.
        var hasDoses = gain.Values.Any(k => k != 0) || DoseKeys.Any(key => p.Optional(key) is not null);
        var model = p.Build(() => new TwoDoseModel<double>(0, 0, p["mu"].Number(), p["gamma"].Number())
        {
            Beta = p["beta"].Schedule(),
            BetaE = p["betaE"].Schedule(),
            Recruitment = p.Optional("a")?.Schedule() ?? 1,
            Gain = gain,
            GainFrom = p.Optional("gainFrom")?.WholeNumber() ?? 0,
            Doses = hasDoses ? new(p["rho1"].Number(), p["rho2"].Number(), p["d1"].WholeNumber(), p["d2"].WholeNumber()) : new(0, 0, 0, 0),
        });
        return new(model, root.State("initial"), root["steps"].WholeNumber());
    }
}
