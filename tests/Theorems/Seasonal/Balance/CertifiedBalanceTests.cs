using Epi.Reference.Seasonal;
using static Epi.Reference.Tests.Theorems.Seasonal.Balance.EnclosedBalance;

namespace Epi.Reference.Tests.Theorems.Seasonal.Balance;

/// <summary>
/// Enclosures of the solution of the truncated balance, with 8 harmonics. They do not bound the orders that are left out.
/// </summary>
public class CertifiedBalanceTests
{
    // Newton's answer is good to rounding, and the enclosure of its residual takes up a small part of this.
    private const double Radius = 1e-11;

    private static readonly EnclosedBalance Main = new(betaSign: 1, coverageSign: 1);

    [Fact, Claim("seasonal.table1", Certified, Equations = "34-37"), Claim("seasonal.sec6_newton", Certified, Equations = "34-37")]
    public void The_truncated_balance_has_one_solution_beside_Newtons_answer_and_its_means_are_Table_1()
    {
        var means = Main.State(Solution(Main, Cycles.Main))[0];
        foreach (var (mean, printed) in means.ToArray().Zip(ExampleMeasures.PrintedMeans))
        {
            mean.Re.ShouldRoundTo(printed);
        }
    }

    [Fact, Claim("seasonal.app2", Certified, Equations = "34-37")]
    public void In_the_truncated_balance_P0_exceeds_its_printed_bound()
    {
        var balance = new EnclosedBalance(betaSign: 1, coverageSign: -1);
        var state = balance.State(Solution(balance, DecayClaims.Shifted(0, Math.PI).Model));
        var (product, bound) = (Product(state, 0).Re, PrintedBound(state));
        product.Low.ShouldBeGreaterThan(bound.High);
        product.ShouldRoundTo("0.000165942");
        bound.ShouldRoundTo("0.000165390");
    }

    [Fact, Claim("seasonal.app3", Certified, Equations = "34-37")]
    public void In_the_truncated_balance_Q0_exceeds_its_printed_bound()
    {
        var balance = new EnclosedBalance(betaSign: -1, coverageSign: -1);
        var incidence = Solution(balance, DecayClaims.Shifted(Math.PI, Math.PI).Model);
        var bound = PrintedBound(balance.State(incidence)) * (400 - 200);
        incidence[0].Low.ShouldBeGreaterThan(bound.High);
        incidence[0].ShouldRoundTo("0.06526292");
        bound.ShouldRoundTo("0.03354203");
    }

    [Fact]
    public void A_box_that_just_misses_the_solution_is_not_certified()
    {
        var centre = Unknowns(HarmonicBalance.SolveAt(Cycles.Main, Order));
        centre[0] = Interval.FromDouble(centre[0].Low + 2 * Radius);
        Main.Enclose(centre, Radius).ShouldBeNull();
    }

    private static Interval[] Solution(EnclosedBalance balance, SeasonalModel model) =>
        balance.Enclose(Unknowns(HarmonicBalance.SolveAt(model, Order)), Radius).ShouldNotBeNull();

    /// <summary>S_0·I*(0).</summary>
    private static Interval PrintedBound(Seir<ComplexInterval>[] state) =>
        state[0].S.Re * state.Skip(1).Aggregate(state[0].I.Re, (sum, x) => sum + 2 * x.I.Re);
}
