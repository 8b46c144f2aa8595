using Epi.Reference.Claims;

namespace Epi.Reference.Compartmental;

internal static class DelayClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
