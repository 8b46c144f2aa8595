using Epi.Reference.TwoDose;

namespace Epi.Reference.Tests.Unit.TwoDose;

/// <summary>Two-dose scenarios as users write them. Apostrophes stand for quotation marks.</summary>
internal static class TwoDoseJson
{
    public const string Rates = "'beta': 0.2, 'betaE': '2/13', 'mu': '1/6', 'gamma': 0.04";
    public const string Section5 = Rates + ", 'rho1': 0.66, 'rho2': 0.3, 'd1': 14, 'd2': 7";

    public static TwoDoseScenario Parse(string parameters, string initial = "'S': 0.9999, 'E': 0.0001, 'I': 0, 'R': 0", int steps = 150) =>
        (TwoDoseScenario)ScenarioFile.Parse(
            $"{{'model': 'twodose', 'parameters': {{{parameters}}}, 'initial': {{{initial}}}, 'steps': {steps}}}".Replace('\'', '"'));
}
