using Epi.Reference.Claims;

namespace Epi.Reference.Seasonal;

internal static class SteadyStateClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
