using Epi.Reference.Figures;

namespace Epi.Reference.TwoDose;

internal static class TwoDoseTables
{
    public static IReadOnlyList<TableRecipe> All { get; } = [];
}
