using System.Globalization;
using System.Xml.Linq;
using Epi.Reference.Cli.Plots;
using Epi.Reference.Figures;

namespace Epi.Reference.Tests.Unit.Tool;

public sealed class PlotTests
{
    private const string FirstColour = "#0072b2";

    // Coordinates are rounded to a tenth of a pixel.
    private const double Rounding = 0.21;

    [Fact]
    public void A_long_curve_is_thinned_but_keeps_a_spike_one_step_wide()
    {
        var line = Lines(Draw(new("x", "y", Curve([.. Enumerable.Range(0, 100_000).Select(k => k == 54_321 ? 1.0 : 0)]))))[0];
        line.Count.ShouldBeLessThan(10);
        (line.Max(point => point.Y) - line.Min(point => point.Y)).ShouldBeGreaterThan(200);
    }

    [Fact]
    public void A_gap_breaks_the_line_and_leaves_an_empty_cell()
    {
        var panel = new Panel("x", "y", Curve(1, 2, double.NaN, 2, 1));
        Lines(Draw(panel)).Count.ShouldBe(3, "two stretches and the legend's swatch");
        FigureCsv.Exact(new("", "", panel)).ShouldBe("x,y\n0,1\n1,2\n2,\n3,2\n4,1\n");
    }

    [Fact]
    public void A_log_axis_makes_a_geometric_series_straight_and_skips_zero()
    {
        var svg = Draw(new("x", "y", Curve(1, 1e-2, 1e-4, 1e-6, 0)) { LogY = true });
        Lines(svg)[0].Count.ShouldBe(2);
        Named(svg, "tspan").ShouldContain(exponent => exponent.Value == "−4");
    }

    [Fact]
    public void Equal_scales_make_a_unit_as_long_on_both_axes()
    {
        var line = Lines(Draw(new("x", "y", Curve(0, 1)) { EqualScales = true }))[0];
        (line[1].X - line[0].X).ShouldBe(line[0].Y - line[1].Y, Rounding);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(6e7)]
    [InlineData(1e-300)]
    public void A_constant_is_drawn_level(double value) =>
        Lines(Draw(new("x", "y", Curve(value, value, value))))[0].Select(point => point.Y).Distinct().ShouldHaveSingleItem();

    [Fact]
    public void Many_curves_all_look_different_and_their_legend_stays_in_the_picture()
    {
        var svg = Draw(
            new("x", "y",
                [.. Enumerable.Range(0, 12)
                    .Select(k => Curve(k, 1) with { Label = $"{k}{string.Concat(Enumerable.Repeat(" long", 3 * k))}" })]));
        Named(svg, "path").Where(path => (string?)path.Attribute("stroke-width") == "1.8")
            .Select(path => ((string?)path.Attribute("stroke"), (string?)path.Attribute("stroke-dasharray")))
            .Distinct().Count().ShouldBe(12);
        var legend = Named(svg, "text").Where(text => text.Value.Contains("long")).ToList();
        legend.Max(text => (double)text.Attribute("x")! + SvgText.Width(text.Value)).ShouldBeLessThan((double)svg.Attribute("width")!);
        legend.Max(text => (double)text.Attribute("y")!).ShouldBeLessThan((double)svg.Attribute("height")!);
    }

    [Fact]
    public void Long_tick_labels_push_the_plot_aside()
    {
        var ticks = Named(Draw(new("x", "y", Curve(-0.1250001, -0.1250009))), "text")
            .Where(text => (string?)text.Attribute("text-anchor") == "end");
        ticks.Min(text => (double)text.Attribute("x")! - SvgText.Width(text.Value))
            .ShouldBeGreaterThan(PanelSvg.Margin + SvgText.LineHeight);
    }

    [Fact]
    public void Names_stay_text_in_the_picture_and_in_the_table()
    {
        var panel = new Panel("x", "y", new Curve("β_c <b> & more", new("=A1", [0, 1]), new("a,\"b\"", [5])));
        Named(Draw(panel), "text").ShouldContain(text => text.Value == "βc <b> & more");
        FigureCsv.Exact(new("", "", panel)).ShouldBe("'=A1,\"a,\"\"b\"\"\"\n0,5\n1,\n");
    }

    private static Curve Curve(params double[] values) =>
        new("curve", Column.Of("x", values.Select((_, k) => (double)k)), new("y", values));

    private static XElement Draw(Panel panel) => XElement.Parse(FigureSvg.Document(new("Title", "Caption", panel)));

    private static IEnumerable<XElement> Named(XElement svg, string name) => svg.Descendants(svg.Name.Namespace + name);

    private static List<List<(double X, double Y)>> Lines(XElement svg) =>
    [
        .. Named(svg, "path").Where(path => (string?)path.Attribute("stroke") == FirstColour).Select(path =>
            path.Attribute("d")!.Value[1..].Split(' ', ',').Select(number => double.Parse(number, CultureInfo.InvariantCulture))
                .Chunk(2).Select(pair => (pair[0], pair[1])).ToList()),
    ];
}
