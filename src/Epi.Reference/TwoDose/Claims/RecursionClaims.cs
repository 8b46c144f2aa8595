using Epi.Reference.Claims;

namespace Epi.Reference.TwoDose;

internal static class RecursionClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
