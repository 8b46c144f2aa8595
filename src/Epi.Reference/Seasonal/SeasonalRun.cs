using Epi.Reference.Models;

namespace Epi.Reference.Seasonal;

internal static class SeasonalRun
{
    public static IEnumerable<TrajectoryRow> Rows(SeasonalScenario scenario, Action<string>? warn) => throw new NotImplementedException();
}
