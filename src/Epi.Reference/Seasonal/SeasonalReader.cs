using System.Numerics;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Seasonal;

/// <summary>Reads a scenario whose model is "seasonal".</summary>
internal static class SeasonalReader
{
    public static SeasonalScenario Read(ScenarioValue value)
    {
        var root = ScenarioObject.Root(value, "history", "until", "every", "tolerance");
        var p = root["parameters"].Object("b1", "b2", "b3", "kappa", "gamma", "omega", "period", "beta", "coverage", "pulseVaccination");
        var model = p.Build(() => new SeasonalModel
        {
            B1 = p["b1"].Number(),
            B2 = p["b2"].Number(),
            B3 = p["b3"].Number(),
            Kappa = p["kappa"].Number(),
            Gamma = p["gamma"].Number(),
            Omega = p["omega"].Number(),
            Period = p.Optional("period")?.Number() ?? 1,
            Beta = ReadForcing(p["beta"]),
            Coverage = p.Optional("coverage") is { } coverage ? ReadForcing(coverage) : 0,
            PulseVaccination = p.Optional("pulseVaccination")?.Object("fraction", "at") is { } pulses
                ? pulses.Build(() => new PulseVaccination(pulses["fraction"].Number(), Moments(pulses)))
                : null,
        });

        // Only I is ever read in the past, but a history written for all four compartments is welcome.
        var history = root.Optional("history")?.Object(Models.Seir.Names).Optional("I")?.Number();
        return new(model, root.State("initial"), root.OutputTimes(), history);
    }

    private static Forcing ReadForcing(ScenarioValue value)
    {
        if (!value.IsObject)
        {
            return value.Number();
        }

        var shape = value.Peek("shape")?.Choice("cosine", "square", "pulses", "fourier");
        var f = value.Object(shape switch
        {
            "square" => ["shape", "low", "high", "start", "width"],
            "pulses" => ["shape", "low", "high", "width", "at"],
            "fourier" => ["shape", "mean", "coefficients"],
            _ => ["shape", "mean", "amplitude", "phase"],
        });
        double Or(string key, double fallback) => f.Optional(key)?.Number() ?? fallback;
        return f.Build(() => shape switch
        {
            "square" => Forcing.Square(Or("low", 0), f["high"].Number(), Or("start", 0), Or("width", 0.5)),
            "pulses" => Forcing.Pulses(Or("low", 0), f["high"].Number(), f["width"].Number(), Moments(f)),
            "fourier" => Forcing.Fourier(f["mean"].Number(), f["coefficients"].Items().Select(ReadComplex)),
            _ => Forcing.Cosine(f["mean"].Number(), Or("amplitude", 0), Or("phase", 0)),
        });
    }

    private static IEnumerable<double> Moments(ScenarioObject owner) =>
        owner.Optional("at") is not { } at ? [0] : at.IsArray ? at.Items().Select(item => item.Number()) : [at.Number()];

    private static Complex ReadComplex(ScenarioValue value)
    {
        var parts = value.Object("re", "im");
        return new(parts.Optional("re")?.Number() ?? 0, parts.Optional("im")?.Number() ?? 0);
    }
}
