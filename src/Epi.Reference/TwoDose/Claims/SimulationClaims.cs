using Epi.Reference.Claims;

namespace Epi.Reference.TwoDose;

internal static class SimulationClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
