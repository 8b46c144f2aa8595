using Epi.Reference.Models;

namespace Epi.Reference.Tests.Unit.Scenarios;

/// <summary>A valid scenario for tests to vary.</summary>
internal static class SampleScenario
{
    public const string Json = """
        {
          "description": "Città",
          "model": "waning",
          "parameters": { "beta": 0.5, "betaE": "1/6", "mu": 0.2,
                          "gamma": 0.25, "gain": 0.1, "law": "constant", "a": 0.01, "d1": 4, "d2": 2 },
          "initial": { "S": 0.6, "E": 0.3, "I": 0.1, "R": 0 },
          "steps": 12
        }
        """;

    public static string With(string old, string replacement)
    {
        Json.ShouldContain(old, Case.Sensitive);
        return Json.Replace(old, replacement, StringComparison.Ordinal);
    }

    public static double[] Values(this Scenario scenario) => [.. scenario.Simulate().SelectMany(row => row.Values)];

    public static void ShouldRunAsTheSample(this Scenario scenario) => scenario.Values().ShouldBe(ScenarioFile.Parse(Json).Values());
}
