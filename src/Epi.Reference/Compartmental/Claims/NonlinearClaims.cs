using Epi.Reference.Claims;

namespace Epi.Reference.Compartmental;

internal static class NonlinearClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
