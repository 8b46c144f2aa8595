using Epi.Reference.Figures;

namespace Epi.Reference.Compartmental;

internal static class CompartmentalFigures
{
    public static IReadOnlyList<FigureRecipe> All { get; } = [];
}
