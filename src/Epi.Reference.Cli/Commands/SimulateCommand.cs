using System.CommandLine;
using Epi.Reference.Cli.Output;
using Epi.Reference.Models;

namespace Epi.Reference.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly ScenarioArgument _scenario = new();
    private readonly Option<string?> _out = new("--out") { Description = "Write to this file, not to standard output.", HelpName = "FILE" };

    public SimulateCommand()
        : base(
            "simulate",
            "Run a scenario and print its trajectory as CSV.",
            "epiref simulate examples/waning/case1.6.json",
            "epiref simulate examples/waning/case1.6.json --out run.csv")
    {
        Add(_scenario);
        Add(_out);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var scenario = _scenario.Load(parsed);
        void Write(TextWriter writer) => WriteTrajectory(scenario, writer, terminal);
        if (parsed.GetValue(_out) is not { } path)
        {
            Spool.Write(Write, terminal.Out);
        }
        else if (AtomicFile.Resolve(path) == AtomicFile.Resolve(parsed.GetRequiredValue(_scenario)))
        {
            throw new InputException($"--out is {path}, which is the scenario itself. Name another file.");
        }
        else
        {
            AtomicFile.Write(path, Write);
        }

        return ExitStatus.Done;
    }

    private static void WriteTrajectory(Scenario scenario, TextWriter writer, Terminal terminal)
    {
        using var progress = new Progress(terminal, "Simulating", scenario.RowCount);
        var csv = new CsvWriter(writer, ["t", .. scenario.Compartments]);
        foreach (var row in scenario.Simulate(progress.Warn))
        {
            csv.Cell(row.Time);
            for (var k = 0; k < row.Values.Count; k++)
            {
                csv.Cell(row.Values[k]);
            }

            csv.EndRow();
            progress.Advance();
        }
    }
}
