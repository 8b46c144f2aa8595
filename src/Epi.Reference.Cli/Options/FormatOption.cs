using System.CommandLine;

namespace Epi.Reference.Cli.Options;

/// <summary><c>--format text|json</c>.</summary>
internal sealed class FormatOption() : ChoiceOption("--format", "Text for people (the default), or JSON for programs.", ["text", "json"])
{
    public bool IsJson(ParseResult parsed) => parsed.GetValue(this) == "json";
}
