using Epi.Reference.Claims;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Compartmental;

/// <summary>Remark 16 to Remark 22: the auxiliary systems and their reproduction numbers.</summary>
internal static class DelayBoundClaims
{
    public static IReadOnlyList<Claim> All { get; } =
    [
        Claim.NotCheckable(
            "compartmental.rem16.aux", "Remark 16, (47)-(50)",
            "Two auxiliary systems, with zero and with infinite delays, have the reproduction numbers ρ_00 and ρ_0∞.",
            "These are definitions. Our copy has lost its overbars; we read R_00 as the larger of ρ_00 and (44), and R_0∞ as the larger of "
            + "ρ_0∞ and (40)."),
        Claim.Refuted(
            "compartmental.rem16.order", "Remark 16",
            "For all delays, the reproduction number R_0(h) is at most min(R_00, R_0∞).",
            Evidence.Exact, "DelayConditions.Bound",
            Impact.Substantive,
            "With V_0 = 1, F_0 = 1/2, F_1 = 1/5 and V_1 = 0 the minimum is 1/2, but the reproduction number at h = 0 is 7/10.",
            "If the minimum is below 1, so is ρ_00.") with
        {
            Cause = BoundsAreNotThresholds,
            Note = "The witness stands wherever the lost overbars belong: R_0∞ is 1/2 with or without (40).",
            Quantities =
            [
                new("min(R_00, R_0∞)", () => new DelayConditions(Split).Bound),
                new("ρ_00", () => Split.R0),
            ],
        },
        Claim.Erratum(
            "compartmental.rem16.bound", "Remark 16",
            "min(R_00, R_0∞) ≤ 1 guarantees asymptotic stability for all delays.",
            Evidence.Tested, "DelayConditions.Bound",
            "The inequality must be strict: x′ = −x + x(t − h) has the minimum 1 and the root 0.") with
        {
            Impact = Impact.EdgeCase,
        },
        Claim.Underspecified(
            "compartmental.rem16.cases", "Remark 16, cases (1)-(3)",
            "The same matrices may give stability for some delays and instability for others.",
            Evidence.Tested, "DelayConditions.Crossings",
            "The cases are informal. We read them without Assumption 5, as for x′ = −x − 2x(t − h). Under that assumption the delays never "
            + "change stability."),
        Claim.Underspecified(
            "compartmental.cor17.i", "Corollary 17(i), (51)",
            "Under (44), R_0(h) = (1 + ε)·R_00 − ε for some ε ≥ 0, and R_00 < 1 gives stability for all delays.",
            Evidence.Tested, "DelayConditions.ZeroDelayBound",
            "The paper does not define R_0(h). We take ρ_00, which is the threshold for every set of delays, and the corrected (44)."),
        Claim.Erratum(
            "compartmental.cor17.ii.stab", "Corollary 17(ii)",
            "The system with zero delays is asymptotically stable exactly when ρ_00 ≤ 1.",
            Evidence.Tested, "DelayConditions.ZeroDelay",
            "The inequality must be strict, as in Corollary 18(ii): F = V = 1 gives x′ = 0.") with
        {
            Impact = Impact.EdgeCase,
        },
        Claim.Refuted(
            "compartmental.cor18.i.formula", "Corollary 18(i)",
            "Under (40), R_0(h) = (1 + ε)·R_0∞ − ε for every set of delays, with some ε ≥ 0.",
            Evidence.Exact, "DelayConditions.InfiniteDelayBound",
            Impact.Substantive,
            "With V_0 = 1, F_0 = 1/2, F_1 = 1/5 and V_1 = 0 the gain (40) is 2/5 and R_0∞ is 1/2. At h = 0 the reproduction number is "
            + "7/10, so ε = −2/5.",
            "For R_0∞ < 1 it holds with ε > −1, which says that ρ_00 < 1.") with
        {
            Cause = BoundsAreNotThresholds,
            Note = "R_0∞ is 1/2 with or without (40), so the lost overbars do not matter here.",
            Quantities =
            [
                new("Gain (40)", () => new DelayConditions(Split).InfiniteDelayGain),
                new("R_0∞", () => new DelayConditions(Split).InfiniteDelayBound),
            ],
        },
        Claim.Holds(
            "compartmental.cor18.i.stab", "Corollary 18(i)",
            "With ρ_0∞ and the gain (40) below 1, the infected stay non-negative and die out for all delays.",
            Evidence.Tested, "DelayConditions.InfiniteDelayBound") with
        {
            Note = "The paper allows ρ_0∞ = 1, but there the resolvent in (40) does not exist at ω = 0.",
        },
        Claim.Holds(
            "compartmental.cor18.ii.stab", "Corollary 18(ii)",
            "x′ = (F_0 − V_0)·x is asymptotically stable exactly when ρ_0∞ < 1, and unstable above 1.",
            Evidence.Tested, "DelayConditions.InfiniteDelay"),
        Claim.Underspecified(
            "compartmental.cor19", "Corollary 19",
            "Under both (40) and (44), R_0(h) = (1 + ε)·ρ − ε for some ε ≥ 0, and the system is stable for all delays.",
            Evidence.Tested, "DelayConditions.ZeroDelayBound",
            "The paper does not define R_0(h). We take ρ_00, which is the threshold for every set of delays, and the corrected (44). The "
            + "undefined ρ is max(R_00, R_0∞), and ρ < 1 is a hypothesis."),
        Claim.Underspecified(
            "compartmental.rem20", "Remark 20",
            "Under Corollary 19 the larger of ρ_0∞ and ρ_00 is at most 1, so form (39) adds nothing.",
            Evidence.Tested, "DelayConditions.InfiniteDelay",
            "The undefined ρ is that larger value. Below the threshold it is always ρ_00."),
        Claim.Underspecified(
            "compartmental.rem21", "Remark 21",
            "R_00 > 1 does not prove instability, and ρ_00 and ρ_0∞ bound the worst reproduction number from below.",
            Evidence.Tested, "DelayConditions.ZeroDelayBound",
            "The paper does not define R_0(h). We take ρ_00, which is the threshold for every set of delays, and the corrected (44). Then "
            + "ρ_0∞ is a lower bound below the threshold. The aside that R_0(h) > R_00 cannot hold under this reading."),
        Claim.Holds(
            "compartmental.rem22", "Remark 22",
            "If F_i = α_i·F_0, then ρ_00 = Σα_i·ρ(F_0·V^{−1}): at most r + 1 times that radius for falling α_i, and at least that for "
            + "rising ones.",
            Evidence.Tested, "InfectiveSystem.R0"),
    ];
}
