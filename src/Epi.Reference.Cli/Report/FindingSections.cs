using Epi.Reference.Claims;
using Epi.Reference.Cli.Views;
using static Epi.Reference.Cli.Report.Html;

namespace Epi.Reference.Cli.Report;

/// <summary>The opening of the page: what we found in each paper.</summary>
internal static class FindingSections
{
    public static Html Overview(PaperResults results)
    {
        var paper = results.Paper;
        return $"""
            <article class="card"><h3>{Prose(paper.Title)} <span class="id">{paper.Key}</span></h3>
            <p>{Prose(paper.Summary)}</p>
            <ul>{paper.Findings().Select(claims => Of($"""<li><a href="#finding-{claims[0].Id}">{Prose(claims.Headline())}</a></li>"""))}</ul>
            <p class="tally"><span>{paper.Claims.Count} claims:</span>
            {paper.Claims.ByVerdict().Select(entry => Of($"<span>{ClaimHtml.Badge(entry.Key)} {entry.Value}</span> "))}</p>
            <p class="quiet">{paper.Citation}{(paper.Doi is { } doi ? Of($""". <a href="https://doi.org/{doi}">doi:{doi}</a>""") : null)}</p></article>

            """;
    }

    public static Html Substantive(PaperResults results) =>
        results.Paper.Findings().Any() ? Of($"{results.Paper.Findings().Select(claims => Group(claims, results))}") : Of($"<p>None.</p>");

    public static Html Lesser(PaperResults results)
    {
        var claims = results.Paper.Claims.Where(claim => claim.Impact is Impact.EdgeCase or Impact.Wording).OrderByDescending(claim => claim.Impact);
        return claims.Any() ? Of($"""<ul class="lesser">{claims.Select(Lesser)}</ul>""") : Of($"<p>None.</p>");
    }

    private static Html Lesser(Claim claim) =>
        $"""
        <li><p>{ClaimHtml.Badge(claim.Verdict)} <b>{ClaimHtml.Link(claim)}</b> <span class="quiet">{claim.Impact?.Label()}</span></p>
        <dl><dt>Claim</dt><dd>{Prose(claim.Statement)}</dd><dt>Repair</dt><dd>{Prose(claim.Repair ?? "")}</dd></dl></li>

        """;

    private static Html Group(IReadOnlyList<Claim> claims, PaperResults results)
    {
        var cause = claims[0].Cause;
        var picture = results.Figures.FirstOrDefault(figure => figure.Id == cause?.FigureId);
        return $"""
            <article class="card" id="finding-{claims[0].Id}"><h4>{Prose(claims.Headline())}</h4>
            {(cause is null ? null : Of($"<p>{Prose(cause.Explanation)}</p>"))}
            {(picture is null ? null : ResultSections.Picture(picture))}
            {claims.Select(ClaimHtml.Finding)}</article>

            """;
    }
}
