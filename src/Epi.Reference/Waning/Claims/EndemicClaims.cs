using Epi.Reference.Claims;

namespace Epi.Reference.Waning;

internal static class EndemicClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
