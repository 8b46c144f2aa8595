using Epi.Reference.Claims;

namespace Epi.Reference.Waning;

internal static class ModelClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
