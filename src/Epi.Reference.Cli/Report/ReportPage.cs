using Epi.Reference.Claims;
using Epi.Reference.Cli.Views;
using static Epi.Reference.Cli.Report.Html;

namespace Epi.Reference.Cli.Report;

/// <summary>The report as one page that needs no other file and no network.</summary>
internal static class ReportPage
{
    public static string Of(IReadOnlyList<PaperResults> results, string italyStatus)
    {
        Html PerPaper(Func<PaperResults, Html> section) =>
            $"{results.Select(each => Html.Of($"<h3>{Prose(each.Paper.Title)} <span class=\"id\">{each.Paper.Key}</span></h3>\n{section(each)}"))}";

        return Html.Of(
            $"""
            <!doctype html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Epi.Reference: SEIR papers, recomputed</title><link rel="icon" href="data:,">
            <style>{Resource("report.css")}</style></head><body>
            <header><h1>SEIR papers, recomputed</h1>
            <p>Each claim is stated in our words and checked against a reference implementation of its paper's model.</p>
            <p class="quiet">{ClaimFacts.Provenance} {ClaimFacts.FigureProvenance}</p></header>
            <nav aria-label="Sections"><a href="#papers">Papers</a> <a href="#findings">Findings</a> <a href="#lesser">Lesser findings</a>
            <a href="#tables">Tables</a> <a href="#values">Values</a> <a href="#figures">Figures</a> <a href="#claims">All claims</a></nav>
            <main>
            <section id="papers"><h2>Papers</h2>{results.Select(FindingSections.Overview)}</section>
            <section id="findings"><h2>Substantive findings</h2>
            <p>These fail for ordinary inputs, or change a conclusion. Commands run from the repository's root, where <code>epiref</code>
            stands for <code>dotnet run --project src/Epi.Reference.Cli -c Release --</code>.</p>
            {PerPaper(FindingSections.Substantive)}</section>
            <section id="lesser"><h2>Lesser findings</h2>
            <p>Failures at the edge of the hypotheses, and slips of print or phrasing. Each link leads to the claim in full.</p>
            {PerPaper(FindingSections.Lesser)}</section>
            <section id="tables"><h2>Tables</h2>{PerPaper(ResultSections.Tables)}</section>
            <section id="values"><h2>Printed against computed</h2>{PerPaper(ResultSections.Values)}</section>
            <section id="figures"><h2>Figures</h2>
            <p>{ClaimFacts.FigureProvenance} Downloads have {PageFigure.Digits} significant digits; <code>epiref figures</code> writes every row in full.</p>
            <p class="quiet">{italyStatus}</p>
            {PerPaper(ResultSections.Figures)}</section>
            <section id="claims"><h2>All claims</h2>{Claims(results)}</section>
            </main>
            <footer class="quiet">Computed by Epi.Reference {typeof(Catalogue).Assembly.GetName().Version?.ToString(3)}, with <code>epiref report</code>.</footer>
            <script>{Resource("report.js")}</script></body></html>

            """).ToString();
    }

    private static Html Claims(IReadOnlyList<PaperResults> results)
    {
        var claims = results.SelectMany(each => each.Paper.Claims).ToList();
        var figures = results.SelectMany(each => each.Figures).Select(figure => figure.Id).ToHashSet();
        return $"""
            <details class="key"><summary>What the verdicts and the kinds of evidence mean</summary><dl>
            <dt>holds</dt><dd>True as stated.</dd>
            <dt>erratum</dt><dd>A misprint, with a correction.</dd>
            <dt>refuted</dt><dd>Fails as stated. A witness meets every hypothesis and breaks the conclusion, and a repair says what does hold.</dd>
            <dt>underspecified</dt><dd>Needs a choice that the text leaves open, and is tested under a named reading.</dd>
            <dt>not-checkable</dt><dd>Prose or a definition, with nothing to test.</dd>
            <dt>tested</dt><dd>In floating point.</dd>
            <dt>exact</dt><dd>In rational arithmetic, on a witness or on sampled inputs.</dd>
            <dt>certified</dt><dd>By an interval enclosure.</dd>
            <dt>proved</dt><dd>For all inputs, symbolically or by an SMT solver.</dd></dl></details>
            <form id="filters" role="search"><label>Search <input type="search" name="words" placeholder="Theorem 2, stable, …"></label>
            {Filter("Paper", results.Select(each => each.Paper.Key))}
            {Filter("Verdict", claims.Select(claim => claim.Verdict).Order().Select(verdict => verdict.Label()))}
            {Filter("Evidence", claims.Select(claim => claim.Evidence).Order().Select(evidence => evidence.Label()))}</form>
            <p id="count" class="quiet" role="status">{claims.Count} claims</p>
            {claims.Select(claim => ClaimHtml.Entry(claim, figures.Contains(claim.Id)))}
            """;
    }

    private static Html Filter(string name, IEnumerable<string> values) =>
        $"""
        <label>{name} <select name="{name.ToLowerInvariant()}"><option value="">all</option>
        {values.Distinct().Select(value => Html.Of($"<option>{value}</option>"))}</select></label>
        """;

    public static Html Resource(string name)
    {
        using var reader = new StreamReader(typeof(ReportPage).Assembly.GetManifestResourceStream(name)!);
        return Trusted(reader.ReadToEnd());
    }
}
