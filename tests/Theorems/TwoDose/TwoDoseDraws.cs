using Epi.Reference.TwoDose;

namespace Epi.Reference.Tests.Theorems.TwoDose;

/// <summary>
/// Exact models from the paper's standing assumptions: K in [0, 1], ρ1 and ρ1 + ρ2 in (0, 1], positive delays; and μ, γ in (0, 1).
/// </summary>
internal static class TwoDoseDraws
{
    /// <summary>Digits double with each exact step, and this many steps outlast the longest drawn delay.</summary>
    public const int ExactSteps = 6;

    public static Gen<Rational> Gains { get; } = Gen.OneOf(Draw.Closed, Draw.Closed.Select(gain => gain / 10));

    public static Gen<Rational> AboveOne { get; } = Draw.Closed.Select(excess => 1 + excess / 10);

    /// <summary>Runs with a on either side of 1.</summary>
    public static Gen<ExactRun> Runs { get; } = With(Gen.OneOf(Draw.UpToOne, AboveOne));

    /// <summary>Runs in which a, K, β and βᵉ all vary over the first steps.</summary>
    public static Gen<ExactRun> With(Gen<Rational> recruitment, int longestDelay = 2) =>
        from a in recruitment.Array[1, 4]
        from gain in Gains.Array[1, 4]
        from beta in Draw.Closed.Array[1, 3]
        from betaE in Draw.Closed.Array[1, 3]
        from rates in Draw.Open.Array[2]
        from efficacy in Draw.UpToOne
        from firstShare in Draw.UpToOne
        from delays in Gen.Int[1, longestDelay].Array[2]
        from start in Draw.Simplex
        let doses = new Doses<Rational>(efficacy * firstShare, efficacy * (1 - firstShare), delays[0], delays[1])
        let model = new TwoDoseModel<Rational>(0, 0, rates[0], rates[1])
        { Beta = new(beta), BetaE = new(betaE), Recruitment = new(a), Gain = new(gain), Doses = doses }
        select new ExactRun(model, start);
}
