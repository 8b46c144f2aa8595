using Epi.Reference.Flows;
using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>Turns the text of a rate into a tree that can be edited.</summary>
internal static class ExpressionReader
{
    public static Expression Read(string text) => From(ParsedRates.Of(text, "A rate"));

    public static Expression From(RateSyntax syntax) => Convert(syntax).Numbered();

    private static Expression Convert(RateSyntax syntax) => syntax switch
    {
        RateSyntax.Number number => Expression.Number(number.Value),
        RateSyntax.Name { Arguments: null } name => Expression.Name(name.Text),
        RateSyntax.Name call => Expression.Call(call.Text, [.. call.Arguments.Select(Convert)]),
        RateSyntax.Comparison comparison => Expression.Call(comparison.Sign, Convert(comparison.Left), Convert(comparison.Right)),
        RateSyntax.Chain chain => Convert(chain),
        _ => Convert((RateSyntax.Tower)syntax),
    };

    private static Expression Convert(RateSyntax.Chain chain)
    {
        if (chain.Rest.Count == 0)
        {
            return Convert(chain.First);
        }

        var parts = new Expression[chain.Rest.Count + 1];
        var isInverted = new bool[parts.Length];
        parts[0] = Convert(chain.First);
        for (var k = 1; k < parts.Length; k++)
        {
            parts[k] = Convert(chain.Rest[k - 1].Operand);
            isInverted[k] = chain.Rest[k - 1].Operator is '-' or '/';
        }

        return chain.Rest[0].Operator is '+' or '-' ? Expression.Sum(parts, isInverted) : Expression.Product(parts, isInverted);
    }

    private static Expression Convert(RateSyntax.Tower tower)
    {
        // Trees are walked by recursion, and each power adds a level.
        if (tower.Levels.Count > Limits.RateNesting)
        {
            throw new InputException(
                $"A rate stacks {tower.Levels.Count.Show()} powers, but an audit takes at most {Limits.RateNesting}. Simplify the rate.");
        }

        Expression? result = null;
        for (var k = tower.Levels.Count - 1; k >= 0; k--)
        {
            var basis = Convert(tower.Levels[k].Operand);
            var power = result is null ? basis : Expression.Call("^", basis, result);
            result = tower.Levels[k].Negated ? power.Negated() : power;
        }

        return result!;
    }
}
