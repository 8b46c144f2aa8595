using Epi.Reference.Claims;

namespace Epi.Reference.Compartmental;

internal static class MatrixClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
