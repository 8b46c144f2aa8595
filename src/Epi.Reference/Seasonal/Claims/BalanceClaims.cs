using Epi.Reference.Claims;

namespace Epi.Reference.Seasonal;

internal static class BalanceClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
