using Epi.Reference.Claims;

namespace Epi.Reference.TwoDose;

internal static class NonNegativityClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
