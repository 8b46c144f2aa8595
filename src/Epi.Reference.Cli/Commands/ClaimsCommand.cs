using System.CommandLine;
using System.Text.Json.Nodes;
using Epi.Reference.Claims;
using Epi.Reference.Cli.Options;
using Epi.Reference.Cli.Output;
using Epi.Reference.Cli.Views;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Cli.Commands;

internal sealed class ClaimsCommand : ToolCommand
{
    private readonly Argument<string?> _id = new("ID") { Description = "A claim to explain in full.", Arity = ArgumentArity.ZeroOrOne };
    private readonly PaperOption _paper = new();
    private readonly ChoiceOption _verdict =
        new("--verdict", "Only this verdict.", [.. Enum.GetValues<Verdict>().Select(each => each.Label())]);
    private readonly FormatOption _format = new();

    public ClaimsCommand()
        : base(
            "claims",
            "List the papers' claims with their verdicts, or explain one.",
            "epiref claims waning.thm2.i",
            "epiref claims --paper waning --verdict refuted",
            "epiref claims --format json")
    {
        Add(_id);
        Add(_paper);
        Add(_verdict);
        Add(_format);
    }

    public override ExitStatus Run(ParseResult parsed, Terminal terminal)
    {
        var verdict = parsed.GetValue(_verdict);
        var claims = _paper.Chosen(parsed).SelectMany(paper => paper.Claims)
            .Where(claim => verdict is null || claim.Verdict.Label() == verdict).ToList();
        var one = parsed.GetValue(_id) is { } id ? Find(id, claims) : null;
        if (_format.IsJson(parsed))
        {
            terminal.WriteJson(one is null ? new JsonArray([.. claims.Select(ClaimJson.Brief)]) : new JsonArray(ClaimJson.Full(one)));
        }
        else if (one is null)
        {
            ClaimText.WriteList(terminal.Out, claims);
        }
        else
        {
            ClaimText.WriteFull(terminal.Out, one);
        }

        return ExitStatus.Done;
    }

    private static Claim Find(string id, List<Claim> chosen)
    {
        if (Catalogue.Find(id) is { } claim)
        {
            return chosen.Contains(claim)
                ? claim
                : throw new InputException(
                    $"{claim.Id} is a claim of {claim.Paper} with the verdict {claim.Verdict.Label()}. Leave out --paper and --verdict.");
        }

        // People leave out the paper's key, or the number of a theorem's part.
        List<string> ids = [.. chosen.Select(each => each.Id)];
        var parts = ids.FindAll(known => $".{known}.".Contains($".{id}.", StringComparison.OrdinalIgnoreCase));
        var hint = Papers.Keys.Contains(id) ? $"For a whole paper, use --paper {id}."
            : parts.Count > 0 ? $"Did you mean {string.Join(" or ", parts.Take(6).Select(part => $"\"{part}\""))}?"
            : Suggestion.For(id, ids);
        throw new InputException(
            $"\"{Suggestion.Shorten(id)}\" is not a claim's id. {$"{hint} `epiref claims` lists them all.".TrimStart()}");
    }
}
