using Epi.Reference.Claims;

namespace Epi.Reference.Waning;

internal static class EquilibriumClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
