using Epi.Reference.Claims;

namespace Epi.Reference.Seasonal;

internal static class DecayClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
