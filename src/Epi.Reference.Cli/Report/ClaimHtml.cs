using Epi.Reference.Claims;
using Epi.Reference.Cli.Views;
using static Epi.Reference.Cli.Report.Html;

namespace Epi.Reference.Cli.Report;

/// <summary>A claim on the page.</summary>
internal static class ClaimHtml
{
    public static Html Link(Claim claim) => $"""<a href="#{claim.Id}">{Prose(claim.Locator)}</a>""";

    public static Html Badge(Verdict verdict) => $"""<span class="badge {verdict.Label()}">{verdict.Label()}</span>""";

    /// <summary>Its entry in the list of all claims, which is where its link leads.</summary>
    public static Html Entry(Claim claim, bool hasFigure) =>
        $"""
        <details class="claim" id="{claim.Id}" data-paper="{claim.Paper}" data-verdict="{claim.Verdict.Label()}" data-evidence="{claim.Evidence.Label()}">
        <summary>{Badge(claim.Verdict)} <b>{Prose(claim.Locator)}</b> <a class="id" href="#{claim.Id}">{claim.Id}</a>
        <span class="statement">{Prose(claim.Statement)}</span></summary>
        <dl>{Row("Evidence", $"{claim.Evidence.Label()}")}{(claim.Impact is { } impact ? Row("Impact", $"{impact.Label()}") : null)}
        {(claim.Cause is { } cause ? Row("Cause", $"<b>{Prose(cause.Title)}</b><br>{Prose(cause.Explanation)}") : null)}
        {(hasFigure ? Row("Figure", $"""<a href="#figure-{claim.Id}">See it recomputed</a>""") : null)}
        {Details(claim)}</dl></details>

        """;

    /// <summary>The claim as a finding: all of it in view.</summary>
    public static Html Finding(Claim claim) =>
        $"""
        <div class="finding"><p>{Badge(claim.Verdict)} <b>{Link(claim)}</b> <span class="id">{claim.Id}</span></p>
        <dl>{Row("Claim", Prose(claim.Statement))}{Details(claim)}</dl></div>

        """;

    public static Html[] Cells(Quantity quantity) =>
    [
        Prose(quantity.Name),
        $"""<span class="number">{quantity.Printed ?? "–"}</span>""",
        $"""<span class="number">{quantity.ComputedText()}</span>""",
        $"""<span class="{quantity.Agreement()}">{quantity.Agreement()}</span>""",
    ];

    private static Html Details(Claim claim) =>
        $"""
        {claim.Details().Select(detail => Row(detail.Label, Prose(detail.Text)))}
        {(claim.Quantities.Count > 0 ? Row("Values", Values(claim)) : null)}
        {(claim.Commands().Any() ? Row("Reproduce", $"<pre>{string.Join('\n', claim.Commands())}</pre>") : null)}
        """;

    private static Html Values(Claim claim) => claim.HasPrintedValue()
        ? Table(["Quantity", "Printed", "Computed", "Match"], claim.Quantities.Select(Cells))
        : Of($"{claim.Quantities.Select(quantity => Of($"{Prose(quantity.Name)}: {quantity.ComputedText()}<br>"))}");

    private static Html Row(string label, Html content) => $"<dt>{label}</dt><dd>{content}</dd>";
}
