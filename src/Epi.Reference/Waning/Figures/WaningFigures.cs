using Epi.Reference.Figures;

namespace Epi.Reference.Waning;

internal static class WaningFigures
{
    public static IReadOnlyList<FigureRecipe> All { get; } = [];
}
