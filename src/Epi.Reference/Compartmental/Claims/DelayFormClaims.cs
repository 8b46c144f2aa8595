using Epi.Reference.Claims;

namespace Epi.Reference.Compartmental;

/// <summary>Equation 29, Example 11 and Lemma 12: ways to write a model with delays.</summary>
internal static class DelayFormClaims
{
    public static IReadOnlyList<Claim> All { get; } =
    [
        Claim.Erratum(
            "compartmental.eq29", "Equation 29, last form",
            "The linear part is (F_0 − V_0)·x(t) plus the sum of A_i·(x(t − h_i) − x(t)) over the delays, where A_i = F_i − V_i.",
            Evidence.Tested, "DelayConditions.Total",
            "The first matrix is F − V, the sum over all terms, as in (38)."),
        Claim.Holds(
            "compartmental.ex11.classic", "Example 11, (32)-(33)",
            "With the infectivity A(τ) = β·exp(−γτ), the renewal equation of Kermack and McKendrick is the SI model.",
            Evidence.Tested, "CompartmentalScenario.Simulate"),
        Claim.Underspecified(
            "compartmental.ex11.delay", "Example 11, (34)-(35)",
            "The SI model with delayed infection and delayed removal has the integral form (35).",
            Evidence.Tested, "CompartmentalScenario.Simulate",
            "The infectivity in (35) is not given. We take the solution of A′(τ) = −γ·ΣA(τ − h_i) with A(0) = β and no past. The "
            + "exponential of (32) does not fit, since it leaves the removal undelayed.") with
        {
            ScenarioPath = CompartmentalCases.CasePath("example11"),
        },
        Claim.Holds(
            "compartmental.lem12.i", "Lemma 12(i), (36)",
            "Near the disease-free point the infected follow x′ = ΣA_i·x(t − h_i).",
            Evidence.Tested, "InfectiveSystem.At"),
        Claim.Holds(
            "compartmental.lem12.ii", "Lemma 12(ii), (37)",
            "If V_0 is regular, the undelayed term can be written −V_0·(I − V_0^{−1}F_0)·x(t).",
            Evidence.Tested, "DelayConditions.Instant"),
        Claim.Holds(
            "compartmental.lem12.iii", "Lemma 12(iii), (38)",
            "If V is regular, (36) is −V·(I − V^{−1}F)·x(t) plus the sum of A_i·(x(t − h_i) − x(t)).",
            Evidence.Tested, "DelayConditions.Total"),
        Claim.Underspecified(
            "compartmental.lem12.iv", "Lemma 12(iv), (39)",
            "Form (38) also holds with V factored as V_0·(I + V_0^{−1}(V_1 + … + V_r)).",
            Evidence.Tested, "DelayConditions.Total",
            "The inverse in (39) covers that whole product, as in the proof. In our copy, which has lost brackets, it covers only the "
            + "second factor; with V_0 = 2, V_1 = −1 and F = 1/2 that would give the rate 1 in place of −1/2."),
    ];
}
