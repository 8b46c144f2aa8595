using Epi.Reference.Claims;

namespace Epi.Reference;

/// <summary>The one place where a paper is registered.</summary>
internal static class Papers
{
    public static IReadOnlyList<Paper> All { get; } =
    [
        new Waning.WaningPaper(),
        new TwoDose.TwoDosePaper(),
        new Seasonal.SeasonalPaper(),
        new Compartmental.CompartmentalPaper(),
    ];

    public static IReadOnlyList<string> Keys { get; } = [.. All.Select(paper => paper.Key)];
}
