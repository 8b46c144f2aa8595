using Epi.Reference.Figures;

namespace Epi.Reference.Sweeps;

/// <summary>Draws a sweep: curves over one axis, or a map over two. It keeps only as many rows as a picture can show.</summary>
internal sealed class SweepPlot
{
    private const int MostOnLine = 2000, MostOnMap = 160, Bands = 7;

    private readonly Sweep _sweep;
    private readonly int[] _strides;
    private readonly List<double[]> _rows = [];
    private long _seen;

    public SweepPlot(Sweep sweep)
    {
        _sweep = sweep.Axes.Count <= 2
            ? sweep
            : throw new InputException(
                $"The sweep has {sweep.Axes.Count} axes, but a plot shows one or two. Leave out --plot, or an axis.");
        _strides = [.. sweep.Axes.Select(axis => 1 + (axis.Count - 1) / (sweep.Axes.Count == 1 ? MostOnLine : MostOnMap))];
    }

    public static SweepPlot Run(Sweep sweep)
    {
        var plot = new SweepPlot(sweep);
        foreach (var row in sweep.Rows())
        {
            plot.Add([.. row]);
        }

        return plot;
    }

    /// <summary>Takes the sweep's next row.</summary>
    public void Add(ReadOnlySpan<double> row)
    {
        var (outer, inner) = Math.DivRem(_seen++, _sweep.Axes[^1].Count);
        if (outer % _strides[0] == 0 && inner % _strides[^1] == 0)
        {
            _rows.Add([.. row]);
        }
    }

    /// <summary>A panel for each measure.</summary>
    public Figure Figure()
    {
        var (axes, columns) = (_sweep.Axes, _sweep.Columns);
        Column ColumnOf(int k) => Column.Of(columns[k], _rows.Select(row => row[k]));
        return new(
            $"A sweep over {string.Join(" and ", axes.Select(axis => axis.Name))}",
            $"{_rows.Count.Show()} of the grid's {_sweep.RowCount} points are drawn.",
            [.. Enumerable.Range(axes.Count, columns.Count - axes.Count).Select(k => axes.Count == 1
                ? new Panel(
                    columns[0],
                    columns[k],
                    new Curve(columns[k], ColumnOf(0), ColumnOf(k), _rows.Count > 20 ? CurveStyle.Line : CurveStyle.Points))
                : Map(columns[0], columns[1], BandsOf(k)) with { Title = columns[k] })]);
    }

    /// <summary>A map whose cells take the first of these regions that holds their row, shaded in this order.</summary>
    public Panel Map(string xLabel, string yLabel, params IReadOnlyList<(string Label, Func<double[], bool> Holds)> regions)
    {
        var cells = _rows.ToLookup(row => regions.TakeWhile(region => !region.Holds(row)).Count());
        double Spacing(int k) => _sweep.Axes[k] is { Count: > 1 } axis && axis.To != axis.From
            ? _strides[k] * Math.Abs(axis.To - axis.From) / (axis.Count - 1)
            : 1;
        Column ColumnOf(int region, int k) =>
            Column.Of($"{_sweep.Columns[k]} ({regions[region].Label})", cells[region].Select(row => row[k]));
        return new(xLabel, yLabel, [.. Enumerable.Range(0, regions.Count).Where(cells.Contains).Select(region =>
            new Curve(regions[region].Label, ColumnOf(region, 0), ColumnOf(region, 1), CurveStyle.Cells)
            { Shade = region / Math.Max(1.0, regions.Count - 1) })])
        {
            CellSize = (Spacing(0), Spacing(1)),
        };
    }

    private List<(string Label, Func<double[], bool> Holds)> BandsOf(int k)
    {
        double[] values = [.. _rows.Select(row => row[k]).Where(double.IsFinite).Distinct().Order()];
        double Edge(int band) => band == Bands ? values[^1] : values[0] + band * (values[^1] / Bands - values[0] / Bands);
        var digits = values.Length <= Bands ? 6 : 3 + (int)Math.Clamp(Math.Log10(Math.Abs(values[^1]) / (values[^1] - values[0])), 0, 12);
        List<(string, Func<double[], bool>)> bands = values.Length <= Bands
            ? [.. values.Select(value => (value.Show(digits), (Func<double[], bool>)(row => row[k] == value)))]
            : [.. Enumerable.Range(0, Bands).Select(band =>
                ($"{Edge(band).Show(digits)} to {Edge(band + 1).Show(digits)}",
                    (Func<double[], bool>)(row => double.IsFinite(row[k]) && row[k] <= Edge(band + 1))))];
        return _rows.TrueForAll(row => double.IsFinite(row[k])) ? bands : [.. bands, ("not finite", _ => true)];
    }
}
