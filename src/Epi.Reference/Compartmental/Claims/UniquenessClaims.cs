using Epi.Reference.Claims;

namespace Epi.Reference.Compartmental;

internal static class UniquenessClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
