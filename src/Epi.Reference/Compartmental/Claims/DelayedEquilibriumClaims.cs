using Epi.Reference.Claims;

namespace Epi.Reference.Compartmental;

internal static class DelayedEquilibriumClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
