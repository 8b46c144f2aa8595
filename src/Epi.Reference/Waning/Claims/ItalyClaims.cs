using Epi.Reference.Claims;

namespace Epi.Reference.Waning;

internal static class ItalyClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
