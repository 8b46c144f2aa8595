using Epi.Reference.Claims;

namespace Epi.Reference;

/// <summary>Every claim of every paper.</summary>
public static class Catalogue
{
    /// <summary>The claims, paper by paper.</summary>
    public static IReadOnlyList<Claim> Claims => field ??= [.. Papers.All.SelectMany(paper => paper.Claims)];

    /// <summary>The claim with this id in any letter case, or null.</summary>
    public static Claim? Find(string id)
    {
        ArgumentNullException.ThrowIfNull(id);

        // An id begins with its paper's key. The other papers' claims are not built, since that would slow a short command.
        var papers = Papers.All.Where(paper => id.StartsWith(paper.Key, StringComparison.OrdinalIgnoreCase));
        return papers.SelectMany(paper => paper.Claims).FirstOrDefault(claim => claim.Id.Equals(id, StringComparison.OrdinalIgnoreCase));
    }
}
