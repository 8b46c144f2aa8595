using System.CommandLine;
using Epi.Reference.Models;

namespace Epi.Reference.Cli.Options;

/// <summary>The scenario file that a command works on.</summary>
internal sealed class ScenarioArgument : Argument<string>
{
    public ScenarioArgument()
        : base("SCENARIO") => Description = "A scenario file in JSON.";

    public Scenario Load(ParseResult parsed) => ScenarioFile.Load(parsed.GetRequiredValue(this));
}
