using Epi.Reference.Claims;

namespace Epi.Reference.Seasonal;

internal static class SeasonalExampleClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
