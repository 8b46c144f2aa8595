using Epi.Reference.Seasonal;
using static Epi.Reference.Tests.Theorems.Seasonal.SeasonalSymbols;

namespace Epi.Reference.Tests.Theorems.Seasonal.SteadyState;

/// <summary>Proposition 2: the endemic point is stable for R₀ above 1 and a short delay.</summary>
public class Proposition2Tests
{
    private static readonly Seir<Formula> Endemic = AnyModel.Forms.Endemic;
    private static readonly Formula Lambda = Beta * Endemic.S - Gamma * Survival,
        Phi = Beta * Endemic.S * AnyModel.Forms.R0 - Gamma * Survival;

    [Fact, Claim("seasonal.eq28", Proved, Equations = "28")]
    public void The_printed_matrix_is_the_Jacobian() =>
        AnyModel.Jacobians(Endemic).Merged(lag: 1).ShouldBe(new[,]
        {
            { -B2 * Phi / Lambda, 0, -Lambda, 0 },
            { B2 * (Phi - Lambda) / Lambda, -(B2 + Kappa), Lambda + Gamma * Survival, 0 },
            { 0, Kappa, -(B2 + Gamma), 0 },
            { 0, 0, Gamma * (1 - Survival), -B2 },
        });

    [Fact, Claim("seasonal.eq30", Proved, Equations = "29-30")]
    public void The_printed_polynomial_is_its_characteristic_polynomial()
    {
        var p = Phi / Lambda;
        SmallMatrix.CharacteristicPolynomial(AnyModel.Jacobians(Endemic).Merged(lag: 1)).At(Z)
            .ShouldBe((Z + B2) * (B2 * Kappa * Lambda * (p - 1) + Alpha * p * B2 * Z + (Alpha + p * B2) * Z * Z + Z * Z * Z));
    }

    [Fact, Claim("seasonal.routh", Proved, Equations = "30")]
    public void The_cubic_is_stable_above_the_threshold_and_has_a_positive_root_below_it()
    {
        // The coverage enters the cubic only through R₀, so its edges add nothing.
        static IEnumerable<Polynomial<Formula>> Cubics(IEnumerable<Steady> models) => models.Where(model => model.Coverage == Vc)
            .Select(model =>
                SmallMatrix.CharacteristicPolynomial(SmallMatrix.Block(model.Jacobians(model.Forms.Endemic).Merged(lag: 1), 0, 1, 2)));
        foreach (var (above, below) in Cubics(AboveThreshold).Zip(Cubics(BelowThreshold)))
        {
            above[2].ShouldBeAlwaysPositive();
            above[0].ShouldBeAlwaysPositive();
            (above[2] * above[1] - above[0]).ShouldBeAlwaysPositive();
            below[0].ShouldBeAlwaysNegative();
        }
    }

    [Fact, Claim("seasonal.prop2", Equations = "1-4, 23-26"), Claim("seasonal.concl_r0", Equations = "1-4")]
    public void With_a_short_delay_runs_return() =>
        SeasonalDraws.Steady(Gen.Double[1.1, 30], Gen.Double[0.001, 0.1].Or(0))
            .ForAll(model => model.ShouldReturnTo(model.ClosedForms().Endemic), draws: 20);

    [Fact, Claim("seasonal.prop2", Equations = "23-26")]
    public void Just_above_the_threshold_where_runs_are_too_slow_the_roots_are_stable() =>
        SeasonalDraws.Steady(Gen.Double[1.001, 1.1].Or(1.001), Gen.Double[0.001, 0.1].Or(0))
            .ForAll(model => model.EndemicPoint().Stability.ShouldBe(Stability.Stable), draws: 10);

    [Fact, Claim("seasonal.prop2", Equations = "1-4, 23-26")]
    public void The_example_is_stable_though_its_delay_is_ten_years()
    {
        var model = SeasonalCases.Case("constant").Model;
        model.ShouldReturnTo(model.ClosedForms().Endemic);

        // The digits come from a separate implementation in Python.
        var roots = SeasonalStability.Roots(model, model.ClosedForms().Endemic, count: 4);
        roots.Take(2).ShouldAllMeet(root => (root.Value + model.B2).Magnitude <= root.Error);
        roots[2].Value.Real.ShouldRoundTo("-0.0371745127");
        Math.Abs(roots[2].Value.Imaginary).ShouldRoundTo("0.5272982364");
    }
}
