using System.CommandLine;
using Epi.Reference.Cli.Options;
using Epi.Reference.Cli.Output;
using Epi.Reference.Cli.Views;
using Epi.Reference.Models;

namespace Epi.Reference.Cli.Commands;

internal sealed class AnalyzeCommand : ToolCommand
{
    private readonly ScenarioArgument _scenario = new();
    private readonly FormatOption _format = new();

    public AnalyzeCommand()
        : base(
            "analyze",
            "Give a scenario's thresholds, equilibria and stability, and say which theorems apply.",
            "epiref analyze examples/waning/case1.6.json",
            "epiref analyze examples/waning/witness-ringing.json --format json")
    {
        Add(_scenario);
        Add(_format);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var scenario = _scenario.Load(parsed, terminal);
        Analysis analysis;
        using (new Progress(terminal, "Analysing"))
        {
            analysis = scenario.Analyze();
        }

        if (_format.IsJson(parsed))
        {
            terminal.WriteJson(AnalysisJson.Of(scenario.ModelKey, analysis));
        }
        else
        {
            AnalysisText.Write(terminal.Out, scenario.ModelKey, analysis);
        }

        return ExitStatus.Done;
    }
}
