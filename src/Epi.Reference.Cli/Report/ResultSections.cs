using Epi.Reference.Cli.Views;
using static Epi.Reference.Cli.Report.Html;

namespace Epi.Reference.Cli.Report;

/// <summary>The recomputed tables, values and figures of one paper.</summary>
internal static class ResultSections
{
    public static Html Tables(PaperResults results) => results.Tables.Count == 0 ? Of($"<p>None.</p>") : Of($"{results.Tables.Select(entry => Of(
        $"""
        <article class="card" id="table-{entry.Id}"><h4>{Prose(entry.Table.Title)}</h4>
        {Table(entry.Table.Header, entry.Table.Rows.Select(row => row.Select(Prose)))}
        <p class="quiet">{Prose(entry.Table.Caption)}</p></article>

        """))}");

    public static Html Values(PaperResults results)
    {
        var values = results.Paper.PrintedValues().ToList();
        var rows = values.OrderBy(value => value.Quantity.Agrees).Select(value => ClaimHtml.Cells(value.Quantity).Prepend(ClaimHtml.Link(value.Claim)));
        return $"""
            <p>{values.Count(value => value.Quantity.Agrees == true)} of {values.Count} values round to the digits that the paper prints.
            Those that differ come first.</p>
            {Table(["Where", "Quantity", "Printed", "Computed", "Match"], rows)}
            """;
    }

    public static Html Figures(PaperResults results) =>
        $"""<div class="gallery">{results.Figures.Select(figure => Figure(figure, results))}</div>""";

    /// <summary>A figure that illustrates a finding. Its data stands with the other figures.</summary>
    public static Html Picture(PageFigure figure) =>
        $"""
        <figure>{Panels(figure)}<figcaption><a href="#figure-{figure.Id}">{Prose(figure.Title)}</a><br>{Prose(figure.Caption)}</figcaption></figure>
        """;

    private static Html Figure(PageFigure figure, PaperResults results)
    {
        var claim = results.Paper.Claims.FirstOrDefault(claim => claim.Id == figure.Id);
        var rows = figure.Stride == 1 ? "" : $", one row in {figure.Stride.Show()}";
        return $"""
            <figure class="card{(figure.Panels.Count > 1 ? " wide" : "")}" id="figure-{figure.Id}"><h4>{Prose(figure.Title)}</h4>
            {Panels(figure)}<figcaption>{Prose(figure.Caption)}
            <p><button type="button" data-name="{figure.Id}.csv" data-gzip="{figure.PackedCsv}">Download CSV{rows}</button>
            {(claim is null ? null : Of($"""<a class="id" href="#{claim.Id}">{claim.Id}</a> {ClaimHtml.Badge(claim.Verdict)}"""))}</p></figcaption></figure>

            """;
    }

    private static Html Panels(PageFigure figure) => $"""<div class="panels">{figure.Panels.Select(Trusted)}</div>""";
}
