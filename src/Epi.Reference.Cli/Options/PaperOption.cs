using System.CommandLine;
using Epi.Reference.Claims;

namespace Epi.Reference.Cli.Options;

/// <summary><c>--paper KEY</c>.</summary>
internal sealed class PaperOption() : ChoiceOption("--paper", "Only this paper.", Papers.Keys)
{
    public IEnumerable<Paper> Chosen(ParseResult parsed) =>
        Papers.All.Where(paper => parsed.GetValue(this) is not { } key || paper.Key == key);
}
