using Epi.Reference.Compartmental;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Example 11: the SI model in its differential and integral forms.</summary>
public class Example11Tests
{
    private const double Step = 0.01, Until = 8;

    // The midpoint rule's error is of the order of Step², times slopes below 1.
    private const double Quadrature = Step * Step;

    private static readonly CompartmentalScenario Shipped = CompartmentalCases.Case("example11");

    [Fact, Claim("compartmental.ex11.classic", Equations = "32, 33")]
    public void A_run_of_the_SI_model_solves_the_renewal_equation() =>
        Misfit(Shipped.Model.With("h", 2 * Until), Exponential).ShouldBeLessThan(Quadrature); // The delayed terms never arrive.

    [Fact, Claim("compartmental.ex11.delay", Equations = "34, 35")]
    public void The_integral_form_needs_an_infectivity_that_decays_with_the_same_delays()
    {
        var decay = Run(Shipped.Model.With("beta", 0));
        Misfit(Shipped.Model, k => decay[k][1] / decay[0][1]).ShouldBeLessThan(Quadrature);
        Misfit(Shipped.Model, Exponential).ShouldBeGreaterThan(0.05);
    }

    private static double Exponential(int step) => Math.Exp(-Shipped.Model.Parameters["gamma"] * step * Step);

    /// <summary>
    /// Putting I(t) = −∫A(τ)·S′(t − τ)dτ/β into the equation of S gives (32) and (35). The first infected enter at time 0.
    /// </summary>
    private static double Misfit(CompartmentalModel model, Func<int, double> survival)
    {
        var run = Run(model);
        double Integral(int n) =>
            run[0][1] * survival(n)
                + Enumerable.Range(0, n).Sum(k => (survival(k) + survival(k + 1)) / 2 * (run[n - k - 1][0] - run[n - k][0]));
        return Enumerable.Range(1, 8).Select(k => k * (run.Length - 1) / 8).Max(n => Math.Abs(Integral(n) - run[n][1]));
    }

    private static IReadOnlyList<double>[] Run(CompartmentalModel model) =>
        [.. FlowRun.Rows(model, Shipped.Initial!, Shipped.History!, new(Until, Step)).Select(row => row.Values)];
}
