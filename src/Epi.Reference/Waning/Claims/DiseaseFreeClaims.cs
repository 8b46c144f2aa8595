using Epi.Reference.Claims;

namespace Epi.Reference.Waning;

internal static class DiseaseFreeClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
