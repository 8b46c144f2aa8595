using Epi.Reference.Figures;

namespace Epi.Reference.Waning;

internal static class WaningTables
{
    public static IReadOnlyList<TableRecipe> All { get; } = [];
}
