using System.CommandLine;
using System.Globalization;
using Epi.Reference.Cli.Options;
using Epi.Reference.Cli.Output;
using Epi.Reference.Cli.Views;
using Epi.Reference.Scenarios;
using Epi.Reference.Tables;
using Epi.Reference.Waning;

namespace Epi.Reference.Cli.Commands;

internal sealed class FitCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE")
    { Description = "The official Italian file, or any table of dates and active cases." };
    private readonly TextOption _date = new("--date-column", "NAME", "The column of dates, by name or position.");
    private readonly TextOption _count = new("--count-column", "NAME", "The column of active cases, by name or position.");
    private readonly ChoiceOption _order = new("--date-order", "Whether the day or the month comes first in 01/02/2020.", ["dmy", "mdy"]);
    private readonly CellOptions _cells = new();
    private readonly TextOption _from = new("--from", "DATE", "Day 0. Default: 2020-02-26 if the table spans it, else its first cases.");
    private readonly NumberOption _days =
        Count("--days", "The window's length. Default: 145 from 2020-02-26, else to the last count.", FitProblem.MostDays);

    private readonly NumberOption _population = Count("--population", "People at risk. Default: 240240 from 2020-02-26, else fitted.");
    private readonly NumberOption _initial = Count("--initial", "Infectious on day 0. Default: 240 from 2020-02-26, else the first count.");
    private readonly TextOption _free = new(
        "--free", "LIST",
        $"What to fit, of {string.Join(",", FitParameter.All.Select(parameter => parameter.Name))}. Default: beta,gamma.");

    private readonly FormatOption _format = new();

    public FitCommand()
        : base(
            "fit",
            "Compare the waning paper's model with a case series, and refit it.",
            $"epiref fit data/italy/{ItalyManifest.FileName}",
            "epiref fit cases.csv --count-column active --from 2020-10-01 --days 120",
            "epiref fit cases.csv --free beta,betaE,mu,gamma --format json")
    {
        Add(_file);
        Option[] options = [_date, _count, _order, .. _cells.All, _from, _days, _population, _initial, _free, _format];
        Array.ForEach(options, Add);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var (path, request) = (parsed.GetRequiredValue(_file), Request(parsed));
        var bytes = TextFile.ReadBytes(path, CaseTable.MostBytes);
        var table = CaseTable.Read(bytes, path, Columns(parsed));
        var problem = FitProblem.For(table.Series, request);
        Refit refit;
        using (new Progress(terminal, "Fitting"))
        {
            refit = Refit.Of(problem);
        }

        var summary = new FitSummary(table, ItalyData.IsPinned(bytes), problem, refit);
        foreach (var warning in summary.Warnings)
        {
            terminal.Warn(warning);
        }

        if (_format.IsJson(parsed))
        {
            terminal.WriteJson(summary.Json());
        }
        else
        {
            summary.Write(terminal.Out);
        }

        return ExitStatus.Done;
    }

    private static NumberOption Count(string name, string description, double most = CaseTable.LargestCount) =>
        new(name, "N", description, 1, most, whole: true);

    private CaseColumns Columns(ParseResult parsed) => new(
        parsed.GetValue(_date),
        parsed.GetValue(_count),
        parsed.GetValue(_order) switch { null => null, "dmy" => DateOrder.DayFirst, _ => DateOrder.MonthFirst },
        _cells.Mark(parsed),
        _cells.Sheet(parsed));

    private FitRequest Request(ParseResult parsed) => new(
        parsed.GetValue(_from) is not { } text ? null
            : DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var from) ? from
            : throw new InputException($"--from is \"{Suggestion.Shorten(text)}\", but it must be a date. Write it like 2020-02-26."),
        (int?)parsed.GetValue(_days),
        (long?)parsed.GetValue(_population),
        (long?)parsed.GetValue(_initial),
        parsed.GetValue(_free) is { } free ? FitParameter.Parse(free) : null);
}
