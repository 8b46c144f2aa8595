using Epi.Reference.Claims;

namespace Epi.Reference.Waning;

internal static class ExampleClaims
{
    public static IReadOnlyList<Claim> All { get; } = [];
}
