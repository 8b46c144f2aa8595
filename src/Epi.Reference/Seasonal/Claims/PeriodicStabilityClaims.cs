using Epi.Reference.Claims;

namespace Epi.Reference.Seasonal;

internal static class PeriodicStabilityClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
