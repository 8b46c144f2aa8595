using Epi.Reference.Models;

namespace Epi.Reference.Seasonal;

internal static class SeasonalAnalysis
{
    public static Analysis Of(SeasonalScenario scenario) => throw new NotImplementedException();
}
