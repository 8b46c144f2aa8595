using Epi.Reference.Claims;

namespace Epi.Reference.Compartmental;

internal static class LinearClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
