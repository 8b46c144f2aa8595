using Epi.Reference.Figures;

namespace Epi.Reference.Seasonal;

internal static class SeasonalFigures
{
    public static IReadOnlyList<FigureRecipe> All { get; } = [];
}
