using System.CommandLine;
using Epi.Reference.Cli.Options;
using Epi.Reference.Cli.Output;
using Epi.Reference.Cli.Plots;
using Epi.Reference.Scenarios;
using Epi.Reference.Sweeps;

namespace Epi.Reference.Cli.Commands;

internal sealed class SweepCommand : ToolCommand
{
    private static readonly Dictionary<string, SweepMeasure> Measures = Enum.GetValues<SweepMeasure>()
        .ToDictionary(SweepMeasures.NameOf, StringComparer.OrdinalIgnoreCase);

    private readonly ScenarioArgument _scenario = new();
    private readonly OutOption _out = new();
    private readonly TextOption _plot = new("--plot", "FILE.svg", "Also draw the result, over one or two axes.");

    private readonly Option<string[]> _vary = new("--vary")
    {
        Description = "An axis of the grid, ends included. Repeat it for more; the last changes fastest.",
        HelpName = "NAME=FROM:TO:COUNT",
        Required = true,
    };

    private readonly Option<string[]> _measure = new("--measure")
    {
        Description = $"What to record, peakI by default. Repeat it, or join with commas: {string.Join(", ", Measures.Keys)}.",
        HelpName = "NAME",
    };

    public SweepCommand()
        : base(
            "sweep",
            "Run a discrete scenario over a grid of parameters, and print a CSV row for each point.",
            "epiref sweep examples/waning/case1.7.json --vary beta=0.5:4:64 --vary gain=0:0.2:64 --measure peakI --plot peaks.svg",
            "epiref sweep examples/twodose/fig2.json --vary d1=7:28:4 --measure peakI,peakDay,smallest")
    {
        Add(_scenario);
        Add(_vary);
        Add(_measure);
        Add(_out);
        Add(_plot);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var sweep = new Sweep(_scenario.Load(parsed, terminal), parsed.GetRequiredValue(_vary).Select(Axis), ChosenMeasures(parsed));
        var grid = sweep.Grid;
        var picture = parsed.GetValue(_plot);
        var scenario = parsed.GetRequiredValue(_scenario);
        if (picture is null)
        {
            _out.Write(parsed, scenario, terminal, writer => WriteRows(grid, writer, plot: null, terminal));
            return ExitStatus.Done;
        }

        RequireDrawable(grid, picture, parsed.GetValue(_out));

        // Opening the picture first refuses a bad path before the work, not after it.
        var plot = new SweepPlot(grid);
        new OutputFile(picture, _plot.Name, terminal).Write(svg =>
        {
            _out.Write(parsed, scenario, terminal, writer => WriteRows(grid, writer, plot, terminal));
            svg.Write(FigureSvg.Document(plot.Figure()));
        });
        return ExitStatus.Done;
    }

    private IEnumerable<SweepMeasure> ChosenMeasures(ParseResult parsed)
    {
        var lists = parsed.GetValue(_measure) ?? [];
        var names = lists.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries));
        return names.Select(Measure).DefaultIfEmpty(SweepMeasure.PeakI);
    }

    private static void RequireDrawable(SweepGrid grid, string picture, string? table)
    {
        var replacesTable = table is not null && OutputPath.Replaces(table, picture);
        if (!picture.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) || replacesTable)
        {
            throw new InputException($"--plot is {picture}, but it needs a file of its own that ends in .svg. Name one.");
        }

        if (grid.Axes.Length > SweepPlot.MostAxes)
        {
            throw new InputException($"The sweep has {grid.Axes.Length} axes, but a plot shows one or two. Leave out --plot, or an axis.");
        }
    }

    private static void WriteRows(SweepGrid grid, TextWriter writer, SweepPlot? plot, Terminal terminal)
    {
        using var progress = new Progress(terminal, "Sweeping", grid.RowCount);
        var csv = new CsvWriter(writer, grid.Columns);
        var width = grid.Width;
        var blownUp = 0L;
        foreach (var block in SweepSchedule.Blocks(grid))
        {
            for (var first = 0; first < block.Length; first += width)
            {
                var row = block.AsSpan(first, width);
                foreach (var value in row[..grid.Axes.Length])
                {
                    csv.RepeatedCell(value);
                }

                foreach (var value in row[grid.Axes.Length..])
                {
                    csv.Cell(value);
                }

                csv.EndRow();
                plot?.Add(row);
                if (row.Contains(double.NaN))
                {
                    blownUp++;
                }
            }

            progress.Advance(block.Length / width);
            writer.Flush();

            // A picture needs every row, whether or not the table is still read.
            if (plot is null && OutputStream.IsAbandoned(writer))
            {
                return;
            }
        }

        if (blownUp > 0)
        {
            progress.Warn($"{blownUp} of the {grid.RowCount} runs blow up, and their measures are left empty.");
        }
    }

    private static SweepMeasure Measure(string name)
    {
        if (!Measures.TryGetValue(name, out var measure))
        {
            var advice = Suggestion.For(name, Measures.Keys);
            throw new InputException($"--measure is \"{Suggestion.Shorten(name)}\", which is not known. {advice}");
        }

        return measure;
    }

    private static SweepAxis Axis(string text)
    {
        if (text.Split('=') is not [var name, var range])
        {
            throw MalformedAxis(text);
        }

        double[] numbers = [.. range.Split(':').Select(ScenarioValue.ParseNumber)];
        if (numbers is not [var from, var to, var count] || !numbers.All(double.IsFinite) || !double.IsInteger(count))
        {
            throw MalformedAxis(text);
        }

        return new(name.Trim(), from, to, (int)Math.Clamp(count, int.MinValue, int.MaxValue));
    }

    private static InputException MalformedAxis(string text) => new(
        $"--vary is \"{Suggestion.Shorten(text)}\", but it needs a name, two finite numbers and a whole count. "
        + "Write it like beta=0.1:0.5:64.");
}
