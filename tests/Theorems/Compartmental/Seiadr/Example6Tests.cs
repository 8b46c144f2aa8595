using Epi.Reference.Arithmetic;
using Epi.Reference.Compartmental;
using Epi.Reference.Numerics;
using static Epi.Reference.Compartmental.SeiadrSweep;
using static Epi.Reference.Tests.Theorems.Compartmental.Seiadr.SeiadrDraws;

namespace Epi.Reference.Tests.Theorems.Compartmental.Seiadr;

/// <summary>Example 6: the paper's matrices and formulas against the flows.</summary>
public class Example6Tests
{
    private const int Draws = 25;

    [Fact, Claim("compartmental.ex6", Exact, Equations = "15-19")]
    public void The_displayed_Jacobians_are_those_of_the_flows() => Rates.ForAll(rates =>
    {
        var forms = new SeiadrForms<Rational>(rates);
        foreach (var state in new[] { forms.DiseaseFree, forms.Endemic })
        {
            Field(rates, state).Jacobians()[0].ShouldBe(Displayed(rates, state));
        }
    }, Draws);

    [Fact, Claim("compartmental.ex6", Exact, Equations = "17, 19")]
    public void R0_is_the_ratio_of_the_susceptibles_and_scales_F() => Rates.ForAll(rates =>
    {
        var forms = new SeiadrForms<Rational>(rates);
        var (f, fe) = (Infective(rates, forms.DiseaseFree, infection: true), Infective(rates, forms.Endemic, infection: true));
        var minusV = Infective(rates, forms.DiseaseFree, infection: false);
        var r0 = forms.DiseaseFree[S] / forms.Endemic[S];
        r0.ShouldBe(forms.R0);
        Infective(rates, forms.Endemic, infection: false).ShouldBe(minusV);
        fe.ShouldBe(Grid.Build(4, 4, (i, j) => f[i, j] / r0));

        // F has one row, so F·V⁻¹ has one eigenvalue other than 0: the r that makes F − r·V singular.
        f.Cast<Rational>().Skip(4).ShouldAllMeet(entry => entry == 0);
        Grid.Determinant(Grid.Build(4, 4, (i, j) => f[i, j] + r0 * minusV[i, j])).ShouldBe(0);
    }, Draws);

    [Fact, Claim("compartmental.eq20", Exact, Equations = "3, 20")]
    public void The_remainder_has_the_other_sign_and_a_factor_of_R0_less_1() => Rates.ForAllWhere(rates => new SeiadrForms<Rational>(rates).R0 != 1, rates =>
    {
        var forms = new SeiadrForms<Rational>(rates);
        var (x, linear, change) = (forms.Endemic, Field(rates, forms.DiseaseFree).Jacobians()[0], Field(rates, forms.Endemic).Derivative());
        Rational[] f = [.. Enumerable.Range(E, 4).Select(i => Enumerable.Range(E, 4).Aggregate(-change[i], (sum, j) => sum + linear[i, j] * x[j]))];
        var printed = Force(rates, x) * x[S];
        f.ShouldBe([(forms.R0 - 1) * printed, 0, 0, 0]);
        (f[0] > 0).ShouldBeTrue();
        (-f[0]).ShouldNotBe(printed);
        (printed < 0).ShouldBe(forms.R0 < 1);
    }, atLeast: 12, Draws);

    [Fact, Claim("compartmental.eq21", Proved, Equations = "21")]
    public void The_uninfected_block_has_the_two_displayed_roots() =>
        Grid.CharacteristicPolynomial(Grid.Block(Symbolic(E, I, A, D).Jacobians()[0], S, R)).At(Symbol("s"))
            .ShouldBe((Symbol("s") + Symbol("b2")) * (Symbol("s") + Symbol("b2") + Symbol("KV") + Symbol("eta")));

    [Fact, Claim("compartmental.ex6.boundary", Exact)]
    public void At_the_threshold_the_Jacobian_is_singular()
    {
        var rates = ScaledTo(1, name => Rational.Simplest(Example8.Model.Parameters.GetValueOrDefault(name)));
        Grid.Determinant(Field(rates, new SeiadrForms<Rational>(rates).DiseaseFree).Jacobians()[0]).ShouldBe(0);
    }

    [Fact, Claim("compartmental.ex6.boundary")]
    public void Repaired_it_is_stable_below_the_threshold() => Rates.ForAllWhere(rates => new SeiadrForms<Rational>(rates).R0 < 1, rates =>
    {
        var jacobian = Field(rates, new SeiadrForms<Rational>(rates).DiseaseFree).Jacobians()[0];
        Eigenvalues.Of(Grid.Build(6, 6, (i, j) => jacobian[i, j].ToDouble())).ShouldAllMeet(root => root.Value.Real < -root.Error);
    }, atLeast: 8, draws: 40);

    private static Rational[,] Infective(Func<string, Rational> rates, Rational[] state, bool infection) =>
        Grid.Block(Field(rates, state).Jacobians(flow => flow.Infection == infection)[0], E, I, A, D);

    private static Rational Force(Func<string, Rational> rates, Rational[] x) => rates("beta") * x[I] + rates("betaA") * x[A] + rates("betaD") * x[D];

    // Equation 18, which is equation 16 where nobody is infected.
    private static Rational[,] Displayed(Func<string, Rational> rates, Rational[] x)
    {
        var (b2, gamma, p, alpha, tau) = (rates("b2"), rates("gamma"), rates("p"), rates("alpha"), rates("tau0"));
        var (kv, kxi, eta, force) = (rates("KV"), rates("Kxi"), rates("eta"), Force(rates, x));
        var (byI, byA, byD) = (rates("beta") * x[S], rates("betaA") * x[S], rates("betaD") * x[S]);
        return new[,]
        {
            { -(b2 + force + kv), 0, -byI, -byA, -byD, eta },
            { force, -(b2 + gamma), byI, byA, byD, 0 },
            { 0, gamma * p, -(b2 + alpha + tau + kxi), 0, 0, 0 },
            { 0, gamma * (1 - p), 0, -(b2 + tau), 0, 0 },
            { 0, 0, b2 + alpha, b2, -rates("mu"), 0 },
            { kv, 0, tau + kxi, tau, 0, -(b2 + eta) },
        };
    }
}
