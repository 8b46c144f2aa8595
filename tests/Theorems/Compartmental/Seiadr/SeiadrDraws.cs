using CsCheck;
using Epi.Reference.Arithmetic;
using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.SeiadrSweep;

namespace Epi.Reference.Tests.Theorems.Compartmental.Seiadr;

/// <summary>SEIADR with exact or symbolic parameters.</summary>
internal static class SeiadrDraws
{
    public const int S = 0, E = 1, I = 2, A = 3, D = 4, R = 5;

    /// <summary>Example 9 with the corpses counted in the total.</summary>
    public static SeiadrSweep WithCorpses { get; } = new(
        new(Example9.Model.Compartments, Example9.Model.Infected, Example9.Model.Parameters,
            Example9.Model.Flows.Select(flow => flow with { Rate = flow.Rate.Replace("+ R)", "+ R + D)", StringComparison.Ordinal) })),
        SeiadrIncidence.PerLivingAndDead);

    /// <summary>Rates in (0, 1] with V0 ≤ b1, scaled to an R₀ on either side of 1, or at it.</summary>
    public static Gen<Func<string, Rational>> Rates { get; } = Draw.UpToOne.Array[Example8.Model.Parameters.Count].Select(Draw.Positive.Or(1), (values, r0) =>
    {
        var drawn = Example8.Model.Parameters.Keys.Zip(values).ToDictionary();
        drawn["V0"] *= drawn["b1"];
        return ScaledTo(r0, name => drawn.GetValueOrDefault(name, 0));
    });

    public static Func<string, Rational> ScaledTo(Rational r0, Func<string, Rational> rates)
    {
        var scale = r0 / new SeiadrForms<Rational>(rates).R0;
        return name => rates(name) * (IsTransmissionRate(name) ? scale : 1);
    }

    public static FlowField<Rational> Field(Func<string, Rational> rates, Rational[] state, SeiadrSweep? variant = null) =>
        new FlowField<Rational>((variant ?? Example8).Model, Rational.Simplest, rates).At(state);

    /// <summary>Any positive value, but for p, which is a share.</summary>
    public static Formula Symbol(string name) => name == "p" ? Formula.Share(name) : Formula.Variable(name);

    /// <summary>The field at any state in which these compartments are empty.</summary>
    public static FlowField<Formula> Symbolic(params int[] empty) => new FlowField<Formula>(Example8.Model, x => Rational.Simplest(x), Symbol)
        .At([.. Example8.Model.Compartments.Select((name, k) => empty.Contains(k) ? 0 : Symbol(name))]);
}
