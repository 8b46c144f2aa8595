using System.CommandLine;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Cli.Options;

/// <summary>An option that takes one of a few words, in any letter case, and suggests the nearest for any other.</summary>
internal class ChoiceOption : Option<string?>
{
    public ChoiceOption(string name, string description, IReadOnlyList<string> choices)
        : base(name)
    {
        Description = description;
        HelpName = string.Join('|', choices);
        CustomParser = result =>
        {
            var typed = result.Tokens[0].Value;
            var choice = choices.FirstOrDefault(candidate => candidate.Equals(typed, StringComparison.OrdinalIgnoreCase));
            if (choice is null)
            {
                result.AddError($"{name} is \"{Suggestion.Shorten(typed)}\", which is not known. {Suggestion.For(typed, choices)}");
            }

            return choice;
        };
    }
}
