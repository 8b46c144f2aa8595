using System.CommandLine;
using System.Globalization;
using Epi.Reference.Cli.Output;
using Epi.Reference.Scenarios;
using Epi.Reference.Tables;
using Epi.Reference.Waning;

namespace Epi.Reference.Cli.Commands;

internal sealed class FitCommand : ToolCommand
{
    private readonly Argument<string> _file = new("FILE") { Description = "The official Italian file, or any table of dates and active cases." };
    private readonly Option<string?> _date = Text("--date-column", "NAME", "The column of dates, by name or position.");
    private readonly Option<string?> _count = Text("--count-column", "NAME", "The column of active cases, by name or position.");
    private readonly ChoiceOption _order = new("--date-order", "Whether the day or the month comes first in 01/02/2020.", ["dmy", "mdy"]);
    private readonly ChoiceOption _mark = new("--decimal", "The decimal mark, where 1.234 could be read both ways.", ["point", "comma"]);
    private readonly Option<string?> _sheet = Text("--sheet", "NAME", "The sheet of an .xlsx workbook, if several hold numbers.");
    private readonly Option<string?> _from = Text("--from", "DATE", "Day 0. Default: 2020-02-26 if the table spans it, else its first cases.");
    private readonly Option<string?> _days = Text("--days", "N", "The window's length. Default: 145 from 2020-02-26, else to the last count.");
    private readonly Option<string?> _population = Text("--population", "N", "People at risk. Default: 240240 from 2020-02-26, else fitted.");
    private readonly Option<string?> _initial =
        Text("--initial", "N", "Infectious on day 0. Default: 240 from 2020-02-26, else the first count.");
    private readonly Option<string?> _free = Text(
        "--free", "LIST", $"What to fit, of {string.Join(",", FitParameter.All.Select(parameter => parameter.Name))}. Default: beta,gamma.");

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
        foreach (var option in new Option[] { _date, _count, _order, _mark, _sheet, _from, _days, _population, _initial, _free, _format })
        {
            Add(option);
        }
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

    private static Option<string?> Text(string name, string helpName, string description) =>
        new(name) { HelpName = helpName, Description = description };

    private static long? Whole(ParseResult parsed, Option<string?> option, double most) =>
        parsed.GetValue(option) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && double.IsInteger(value) && value >= 1 && value <= most
            && CellNumber.Parse(text, DecimalMark.Comma).GetValueOrDefault(value) == value
            ? (long)value
        : throw new InputException(
            $"{option.Name} is \"{Suggestion.Shorten(text)}\", but it must be a whole number from 1 to {most.Show()}. Write it with no separators.");

    private CaseColumns Columns(ParseResult parsed) => new(
        parsed.GetValue(_date),
        parsed.GetValue(_count),
        parsed.GetValue(_order) switch { null => null, "dmy" => DateOrder.DayFirst, _ => DateOrder.MonthFirst },
        parsed.GetValue(_mark) switch { null => null, "point" => DecimalMark.Point, _ => DecimalMark.Comma },
        parsed.GetValue(_sheet));

    private FitRequest Request(ParseResult parsed) => new(
        parsed.GetValue(_from) is not { } text ? null
            : DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var from) ? from
            : throw new InputException($"--from is \"{Suggestion.Shorten(text)}\", but it must be a date. Write it like 2020-02-26."),
        (int?)Whole(parsed, _days, FitProblem.MostDays),
        Whole(parsed, _population, CaseTable.LargestCount),
        Whole(parsed, _initial, CaseTable.LargestCount),
        parsed.GetValue(_free) is { } free ? FitParameter.Parse(free) : null);
}
