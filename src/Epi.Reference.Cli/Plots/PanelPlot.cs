using System.Globalization;
using Epi.Reference.Figures;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace Epi.Reference.Cli.Plots;

/// <summary>The axes and curves of one panel, by OxyPlot.</summary>
internal static class PanelPlot
{
    /// <summary>Fills <paramref name="frame"/>, with the ticks' labels outside it.</summary>
    public static void Draw(Panel panel, IReadOnlyList<Pen> pens, SvgCanvas canvas, OxyRect frame)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = SvgText.Size,
            Padding = new(0),
            TitlePadding = 0,
            PlotMargins = new(frame.Left, frame.Top, 0, 0),
            PlotAreaBorderColor = Ink(110),
        };
        var curves = panel.Curves.Select(curve => Points(curve, panel.LogY)).ToList();
        var visible = curves.SelectMany(points => points).Where(point => point.IsDefined()).DefaultIfEmpty(new(1, 1)).ToList();
        var x = Range(
            visible.Select(point => point.X), panel.EqualScales || panel.Curves.Any(curve => curve.Style == CurveStyle.Points) ? 0.03 : 0);
        var y = Range(visible.Select(point => point.Y), 0.04);
        if (panel.CellSize != default)
        {
            (x, y) = (
                Covering(visible.Select(point => point.X), panel.CellSize.X), Covering(visible.Select(point => point.Y), panel.CellSize.Y));
        }

        if (panel.EqualScales)
        {
            var unit = Math.Max(x.Half / frame.Width, y.Half / frame.Height);
            (x.Half, y.Half) = (unit * frame.Width, unit * frame.Height);
        }

        model.Axes.Add(Axis(AxisPosition.Bottom, x, log: false));
        model.Axes.Add(Axis(AxisPosition.Left, y, panel.LogY));
        foreach (var (curve, points, pen) in panel.Curves.Zip(curves, pens))
        {
            model.Series.Add(curve.Style == CurveStyle.Cells ? Cells(points, panel.CellSize, pen) : Series(curve.Style, points, pen));
        }

        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new(0, 0, frame.Right, frame.Bottom));

        // OxyPlot would draw its exception into the picture, and carry on.
        if (model.GetLastPlotException() is { } failure)
        {
            throw new ComputationException($"The plot of {panel.YLabel} cannot be drawn: {failure.Message}");
        }
    }

    /// <summary>Points in the axes' units: exponents on a log axis. What has no place on it becomes a gap.</summary>
    private static List<DataPoint> Points(Curve curve, bool log) =>
    [
        .. curve.X.Values.Zip(curve.Y.Values, (x, y) => new DataPoint(x, log ? Math.Log10(y) : y))
            .Select(point => double.IsFinite(point.X) && double.IsFinite(point.Y) ? point : DataPoint.Undefined),
    ];

    /// <summary>A constant, or one that only rounding disturbs, gets a range around it.</summary>
    private static (double Middle, double Half) Range(IEnumerable<double> values, double padding)
    {
        var (low, high) = (values.Min(), values.Max());
        var (middle, half) = (low / 2 + high / 2, high / 2 - low / 2);
        return (middle, half > 1e-6 * Math.Abs(middle) ? half * (1 + 2 * padding) : middle == 0 ? 1 : Math.Abs(middle) / 10);
    }

    private static (double Middle, double Half) Covering(IEnumerable<double> centres, double size) =>
        ((centres.Min() + centres.Max()) / 2, (centres.Max() - centres.Min() + size) / 2);

    /// <summary>Neighbours in a column become one rectangle. Its outline closes the hairlines between columns.</summary>
    private static RectangleBarSeries Cells(List<DataPoint> centres, (double X, double Y) size, Pen pen)
    {
        var series = new RectangleBarSeries
        { FillColor = pen.Colour, StrokeColor = pen.Colour, StrokeThickness = 0.5, LabelFormatString = null };
        foreach (var centre in centres.OrderBy(point => point.X).ThenBy(point => point.Y))
        {
            var cell = new RectangleBarItem(centre.X - size.X / 2, centre.Y - size.Y / 2, centre.X + size.X / 2, centre.Y + size.Y / 2);
            if (series.Items.LastOrDefault() is { } last && last.X0 == cell.X0 && cell.Y0 - last.Y1 < size.Y / 2)
            {
                last.Y1 = cell.Y1;
            }
            else
            {
                series.Items.Add(cell);
            }
        }

        return series;
    }

    private static LinearAxis Axis(AxisPosition position, (double Middle, double Half) range, bool log) => new()
    {
        Position = position,
        Minimum = range.Middle - range.Half,
        Maximum = range.Middle + range.Half,
        IntervalLength = position == AxisPosition.Bottom ? 56 : 34,
        MinimumMajorStep = log && range.Half >= 1 ? 1 : 0,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = Ink(26),
        TicklineColor = Ink(110),
        MinorTickSize = 0,
        MajorTickSize = 4,
        LabelFormatter = value => !log ? Tick(Math.Abs(value) < 1e-9 * range.Half ? 0 : value)
            : range.Half >= 1 ? $"10^{Tick(Math.Round(value))}"
            : Math.Pow(10, value).Show(range.Half >= 0.05 ? 3 : 6),
    };

    private static string Tick(double value) =>
        value.ToString(value == 0 || Math.Abs(value) is >= 1e-4 and < 1e7 ? "0.#########" : "0.####e0", CultureInfo.InvariantCulture);

    private static LineSeries Series(CurveStyle style, List<DataPoint> points, Pen pen) => new()
    {
        ItemsSource = points,
        Color = pen.Colour,
        StrokeThickness = style == CurveStyle.Points ? 0 : pen.Thickness,
        Dashes = pen.Dashes,
        MinimumSegmentLength = 0,
        MarkerType = style == CurveStyle.Points ? MarkerType.Circle : MarkerType.None,
        MarkerFill = pen.Colour,

        // A few lone markers must be easy to find; many must not merge.
        MarkerSize = points.Count(point => point.IsDefined()) <= 12 ? 1.7 * Pen.MarkerRadius : Pen.MarkerRadius,
    };

    private static OxyColor Ink(byte opacity) => OxyColor.FromAColor(opacity, OxyColors.Black);
}
