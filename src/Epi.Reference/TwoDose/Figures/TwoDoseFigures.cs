using Epi.Reference.Figures;

namespace Epi.Reference.TwoDose;

internal static class TwoDoseFigures
{
    public static IReadOnlyList<FigureRecipe> All { get; } = [];
}
