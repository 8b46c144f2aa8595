using Epi.Reference.Claims;

namespace Epi.Reference.Compartmental;

internal static class SeiadrClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
