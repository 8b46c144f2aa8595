using Epi.Reference.Figures;

namespace Epi.Reference.Seasonal;

internal static class SeasonalTables
{
    public static IReadOnlyList<TableRecipe> All { get; } = [];
}
