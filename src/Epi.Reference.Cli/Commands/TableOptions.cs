using System.CommandLine;
using Epi.Reference.Auditing;
using Epi.Reference.Scenarios;
using Epi.Reference.Tables;

namespace Epi.Reference.Cli.Commands;

/// <summary>The options that settle how a trajectory's table is read.</summary>
internal sealed class TableOptions
{
    private readonly ChoiceOption _mark = new("--decimal", "The decimal mark, where 1.234 could be read both ways.", ["point", "comma"]);
    private readonly NumberOption _digits = new("--digits", "N", "The table's significant digits. Default: as they appear.", 1, 17, whole: true);
    private readonly Option<string[]> _columns =
        new("--column") { HelpName = "NAME=COLUMN", Description = "The table's column for t or a compartment. May be repeated." };

    private readonly Option<string?> _sheet = new("--sheet") { HelpName = "NAME", Description = "The sheet of an .xlsx file." };

    public IEnumerable<Option> All => [_mark, _digits, _columns, _sheet];

    public TrajectoryTableOptions Read(ParseResult parsed, Action<string> warn)
    {
        var columns = new Dictionary<string, string>();
        foreach (var text in parsed.GetValue(_columns) ?? [])
        {
            if (text.Split('=', 2, StringSplitOptions.TrimEntries) is not [[_, ..] name, [_, ..] column] || !columns.TryAdd(name, column))
            {
                throw new InputException($"--column is \"{Suggestion.Shorten(text)}\", but it must be NAME=COLUMN, once for a name. Write it like I=infected.");
            }
        }

        return new()
        {
            Decimal = parsed.GetValue(_mark) switch { null => null, "point" => DecimalMark.Point, _ => DecimalMark.Comma },
            Digits = (int?)parsed.GetValue(_digits),
            Columns = columns,
            Sheet = parsed.GetValue(_sheet),
            Warn = warn,
        };
    }
}
