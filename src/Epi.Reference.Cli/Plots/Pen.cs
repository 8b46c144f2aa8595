using Epi.Reference.Figures;
using Epi.Reference.Models;
using OxyPlot;

namespace Epi.Reference.Cli.Plots;

/// <summary>How one curve is drawn. Dashes are in units of the thickness.</summary>
internal sealed record Pen(OxyColor Colour, double Thickness, double[]? Dashes)
{
    public const double MarkerRadius = 2.6;

    /// <summary>Past this many lines, colour alone no longer tells them apart.</summary>
    private const int FewLines = 4;

    // Okabe and Ito's palette for colour-blind readers, without the yellow that vanishes on white.
    // Its purple comes last: in thin lines they take it for the green or the blue.
    private static readonly OxyColor[] Palette =
        Array.ConvertAll(["#0072b2", "#d55e00", "#009e73", "#000000", "#e69f00", "#56b4e9", "#cc79a7"], OxyColor.Parse);

    // One hue from light to dark reads alike for every kind of colour vision, and in grey. The palette's blue stands out on it.
    private static readonly OxyColor Lightest = OxyColor.Parse("#fdf0d5"), Darkest = OxyColor.Parse("#d95f0e");

    private static readonly double[]?[] Patterns = [null, [6, 2], [1.5, 1.5], [6, 2, 1.5, 2], [3, 2]];
    private static readonly double[][] GuidePatterns = [[5, 4], [1.5, 3], [10, 3, 2, 3]];

    /// <summary>A pen for each curve of the panel. While colours last, a label keeps its colour throughout the figure.</summary>
    public static IReadOnlyList<Pen> For(Panel panel, Figure figure)
    {
        var everywhere = Labels(figure.Panels.SelectMany(each => each.Curves), guides: false);

        // S, E, I and R have the same colours in every figure.
        everywhere = everywhere.Intersect(Seir.Names).Any() ? [.. Seir.Names.Union(everywhere)] : everywhere;
        var labels = everywhere.Count <= Palette.Length ? everywhere : Labels(panel.Curves, guides: false);
        var guides = Labels(panel.Curves, guides: true);
        var patterned = panel.Curves.Count(curve => curve.Style == CurveStyle.Line) > FewLines;
        return [.. panel.Curves.Select(curve =>
        {
            if (curve.Style == CurveStyle.Guide)
            {
                return new Pen(
                    OxyColor.FromAColor(150, OxyColors.Black), 1, GuidePatterns[guides.IndexOf(curve.Label) % GuidePatterns.Length]);
            }

            if (curve.Style == CurveStyle.Cells)
            {
                return new Pen(OxyColor.Interpolate(Lightest, Darkest, curve.Shade), 10, null);
            }

            var index = labels.IndexOf(curve.Label);
            var dashes = curve.Style == CurveStyle.Dashed ? [4, 2.5] : patterned ? Patterns[index % Patterns.Length] : null;
            return new Pen(Palette[index % Palette.Length], 1.8, dashes);
        })];
    }

    private static List<string> Labels(IEnumerable<Curve> curves, bool guides) =>
        [.. curves.Where(curve => curve.Style != CurveStyle.Cells && curve.Style == CurveStyle.Guide == guides)
            .Select(curve => curve.Label).Distinct()];
}
