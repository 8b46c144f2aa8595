using Epi.Reference.Numerics;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Theorems.Seasonal.SteadyState;

/// <summary>Section 3's letters as variables, and the shipped model over them. What is asserted of these holds for all inputs.</summary>
internal static class SteadySymbols
{
    public static readonly Formula B1 = Formula.Variable("b1"), B2 = Formula.Variable("b2"), B3 = Formula.Variable("b3"), Vc = Formula.Share("v");
    public static readonly Formula Beta = Formula.Variable("β"), Kappa = Formula.Variable("κ"), Gamma = Formula.Variable("γ"), Z = Formula.Variable("λ");

    /// <summary>e^(−b2·ω) for every positive delay.</summary>
    public static readonly Formula Survival = Formula.Share("q");

    public static readonly Formula Alpha = 2 * B2 + Gamma + Kappa;

    public static readonly Steady AnyModel = new(new(B1, B2, B3, Kappa, Gamma, Survival), Beta, Vc);

    /// <summary>Variables are positive, so no delay, no vaccination and full coverage need models of their own.</summary>
    public static IEnumerable<Steady> WithR0(Formula r0) =>
        from survival in new[] { Survival, 1 }
        from coverage in new[] { Vc, 0, 1 }
        let model = new Steady(AnyModel.Rates with { Survival = survival }, Beta, coverage)
        select model with { Transmission = r0 * Beta / model.Forms.R0 };

    public static IEnumerable<Steady> AboveThreshold => WithR0(1 + Formula.Variable("x"));

    public static IEnumerable<Steady> BelowThreshold => WithR0(Formula.Share("x"));

    internal sealed record Steady(SeasonalRates<Formula> Rates, Formula Transmission, Formula Coverage)
    {
        public SeasonalClosedForms<Formula> Forms => new(Rates, Transmission, Coverage);

        /// <summary>The left side of equation 14.</summary>
        public Seir<Formula> Drift(Seir<Formula> state) => SeasonalEquations.Derivative(Rates, state, state.I, Transmission, Coverage);

        /// <summary>A + lag·B, where lag stands for e^(−λω). The paper's matrices have a lag of 1.</summary>
        public Formula[,] Jacobian(Seir<Formula> state, Formula lag)
        {
            var (a, b) = SeasonalStability.Jacobians(Rates, state, Transmission, Coverage);
            return Grid.Build(4, 4, (i, j) => a[i, j] + lag * b[i, j]);
        }
    }
}
