using Epi.Reference.Claims;

namespace Epi.Reference.Waning;

internal static class FigureClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
