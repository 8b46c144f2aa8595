using Epi.Reference.Claims;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Compartmental;

/// <summary>Example 23, Theorem 24, and what later results say of the disease-free point with delays.</summary>
internal static class DelayExampleClaims
{
    public static IReadOnlyList<Claim> All { get; } =
    [
        Claim.Holds(
            "compartmental.ex23.positivity", "Example 23, (52)",
            "With one delay, a Metzler A_0 and A_1 ≥ 0 keep the infected non-negative.",
            Evidence.Tested, "DelayConditions.IsPositive") with
        {
            ScenarioPath = CompartmentalCases.CasePath("example23"),
        },
        Claim.Erratum(
            "compartmental.ex23.eq53", "Example 23, (53)",
            "For one delay, the gain (44) is 2‖A_1‖ times the peak norm of (iωI − A_1)^{−1}.",
            Evidence.Tested, "DelayConditions.PrintedZeroDelayGain",
            "The resolvent is that of A_0 + A_1: the same slip as in (44).") with
        {
            ScenarioPath = CompartmentalCases.CasePath("example23"),
        },
        Claim.Erratum(
            "compartmental.ex23.threshold", "Example 23, notes (1) and (3)",
            "Each auxiliary system is asymptotically stable exactly when its spectral radius is at most 1.",
            Evidence.Tested, "DelayConditions.InfiniteDelay",
            "The radius must be below 1: F = V = 1 gives x′ = 0.") with
        {
            Impact = Impact.EdgeCase,
        },
        Claim.Holds(
            "compartmental.ex23.dfe", "Example 23, notes (2) and (4)",
            "If either spectral radius exceeds 1, the disease-free point is unstable.",
            Evidence.Tested, "InfectiveSystem.DominantRoot"),
        Claim.Underspecified(
            "compartmental.thm24.i", "Theorem 24(i), (54)",
            "If A_0 and ΣA_i are stable and the spectral radius (54) stays below 1, the system is stable for all delays.",
            Evidence.Tested, "DelayConditions.LoopRadius",
            "Assumption 5 still stands, though the theorem does not name it. Without it the delayed terms can cancel in (54): x′ = −x + "
            + "2x(t − 0.1) − 2x(t − 2) has the radius 0, and grows.") with
        {
            Quantities =
            [
                new("Growth rate with cancelling terms", () => Cancelling.DominantRoot.Value.Real),
            ],
        },
        Claim.Underspecified(
            "compartmental.thm24.ii", "Theorem 24(ii), (55)",
            "If every F_i is F_0, −V_0 and −V are stable, ρ(F_0·V^{−1}) < 1/(r + 1) and (55) holds, the system is stable for all delays.",
            Evidence.Tested, "DelayConditions.LoopRadius",
            "Assumptions 4 and 5 still stand. Without them, F_0 = 1 and V_i = 2, −1, 3 meet every stated condition and give the growing "
            + "system of part (i)."),
        Claim.Underspecified(
            "compartmental.rem25", "Remark 25",
            "If −V_0 is stable and ρ(V_0^{−1}·(V_1 + … + V_r)) < 1, then −V is stable.",
            Evidence.Exact, "PositiveMatrices.SpectralRadius",
            "Assumptions 4 still stand, as in Theorem 24. Then −V can be unstable only by being singular, which the radius excludes. "
            + "Without them, V_0 = diag(1, 4) and V_1 = [[2, −2], [8, −8]] give the radius 0, "
            + "but −V has the eigenvalues (1 ± i√15)/2.") with
        {
            Note = "For V_i of any signs it holds if V_0 is a non-singular M-matrix and the radius is taken with the absolute values of "
                + "the entries of V_1 + … + V_r.",
        },
        Claim.Holds(
            "compartmental.thm26.ii.a", "Theorem 26(ii)(a)",
            "If R_00 < 1, the disease-free point is locally asymptotically stable for all delays.",
            Evidence.Tested, "CompartmentalScenario.Analyze") with
        {
            Note = "Under Assumptions 4 and 5, where ρ_00 < 1 is already enough.",
        },
        Claim.Underspecified(
            "compartmental.rem28.2", "Remarks 28(2)",
            "The disease-free point is stable for every set of delays if R_0 < 1, and unstable if R_0 > 1.",
            Evidence.Tested, "DelayConditions.Bound",
            "R_0 is ρ_00. Our copy has lost its overbars, so min(R_00, R_0∞) may be meant, and then the second half fails: V_0 = I and F_1 "
            + "= [[0, 4], [0, 0]], with F_0 = V_1 = 0, give the minimum 4 and only the root −1.") with
        {
            Quantities =
            [
                new("min(R_00, R_0∞) of the stable system", () => new DelayConditions(OneWay).Bound),
            ],
        },
        Claim.Holds(
            "compartmental.rem28.3", "Remarks 28(3)",
            "Either auxiliary reproduction number, with its gain (44) or (40), guarantees stability for all delays when below 1.",
            Evidence.Tested, "DelayConditions.Bound") with
        {
            Note = "For the linearized system, with (44) corrected.",
        },
    ];
}
