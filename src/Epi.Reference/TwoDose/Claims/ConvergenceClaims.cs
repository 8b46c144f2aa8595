using Epi.Reference.Claims;

namespace Epi.Reference.TwoDose;

internal static class ConvergenceClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
