using Epi.Reference.Claims;

namespace Epi.Reference.TwoDose;

internal static class DiscClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
