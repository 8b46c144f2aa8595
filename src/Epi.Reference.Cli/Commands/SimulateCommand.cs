using System.CommandLine;
using Epi.Reference.Cli.Options;
using Epi.Reference.Cli.Output;
using Epi.Reference.Models;

namespace Epi.Reference.Cli.Commands;

internal sealed class SimulateCommand : ToolCommand
{
    private readonly ScenarioArgument _scenario = new();
    private readonly TableOutOption _out = new();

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
        var scenario = _scenario.Load(parsed, terminal);
        _out.Write(
            parsed, parsed.GetRequiredValue(_scenario), terminal, writer => WriteTrajectory(scenario, writer, terminal), canFail: true);
        return ExitStatus.Done;
    }

    private static void WriteTrajectory(Scenario scenario, TextWriter writer, Terminal terminal)
    {
        using var progress = new Progress(terminal, "Simulating", scenario.RowCount);
        CsvWriter.WriteTrajectory(writer, scenario, progress);
    }
}
