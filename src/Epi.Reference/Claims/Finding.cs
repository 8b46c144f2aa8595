namespace Epi.Reference.Claims;

/// <summary>The substantive corrections that share one cause. The first claim speaks for the others.</summary>
internal sealed record Finding(Cause Cause, IReadOnlyList<Claim> Claims)
{
    public Claim Lead => Claims[0];

    /// <summary>Those that touch the most claims come first. The gate checks that each has a cause.</summary>
    public static IReadOnlyList<Finding> Of(Paper paper) =>
    [
        .. paper.Claims.Where(claim => claim.Impact == Impact.Substantive)
            .GroupBy(claim => claim.Cause!, (cause, claims) => new Finding(cause, [.. claims.OrderBy(claim => claim.Id != cause.LeadId)]))
            .OrderByDescending(finding => finding.Claims.Count),
    ];
}
