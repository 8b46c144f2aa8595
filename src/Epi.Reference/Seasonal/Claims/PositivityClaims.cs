using Epi.Reference.Claims;

namespace Epi.Reference.Seasonal;

internal static class PositivityClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
