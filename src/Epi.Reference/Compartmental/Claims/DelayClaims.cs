using Epi.Reference.Claims;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Compartmental;

/// <summary>Theorem 13 and Corollaries 14 and 15: positivity and stability whatever the delays.</summary>
internal static class DelayClaims
{
    public static IReadOnlyList<Claim> All { get; } =
    [
        Claim.Holds(
            "compartmental.thm13.i", "Theorem 13(i)",
            "The linearized infected stay non-negative for all delays and histories exactly when A_0 is Metzler and every delayed A_i is "
            + "non-negative.",
            Evidence.Tested, "DelayConditions.IsPositive") with
        {
            Note = "A delayed outflow, such as the end of a fixed latent period, makes an entry of A_i negative. "
                + "Such a model needs a history that fits its start.",
        },
        Claim.Holds(
            "compartmental.thm13.ii", "Theorem 13(ii)",
            "A positive system with a stable A_0 and the gain (40) below 1 is exponentially stable for all delays.",
            Evidence.Tested, "DelayConditions.InfiniteDelayGain"),
        Claim.Holds(
            "compartmental.eq40", "Equation 40",
            "The H∞ norm of (sI − A_0)^{−1}·ΣA_i·exp(−s·h_i) equals the peak over ω of the same product without the delays.",
            Evidence.Tested, "DelayConditions.InfiniteDelayGain") with
        {
            Note = "Both peak at ω = 0. This needs A_i ≥ 0, which the theorem assumes; otherwise the delayed terms can cancel.",
        },
        Claim.Erratum(
            "compartmental.eq42", "Equation 42",
            "The characteristic determinant is det(iωI − A_0) times det(I − (iωI − A_0)^{−1}·Σ(V_i − F_i)·exp(−iωh_i)), summed from i = 0.",
            Evidence.Tested, "DelayConditions.Instant",
            "The second factor has a plus sign, and its sum starts at i = 1. Condition (40) implies that it has no zero, but not "
            + "conversely.") with
        {
            Note = "Our copy also misplaces the bracket of the inverse. We do not count that, as the copy has lost brackets.",
        },
        Claim.Holds(
            "compartmental.thm13.iii", "Theorem 13(iii)",
            "A positive system is stable for all delays exactly when ΣA_i is stable and no characteristic root is imaginary.",
            Evidence.Tested, "InfectiveSystem.DominantRoot") with
        {
            Note = "The last condition follows from the others.",
        },
        Claim.Refuted(
            "compartmental.thm13.iv", "Theorem 13(iv)",
            "Under Assumptions 4 and 5, the whole linearized model stays non-negative and tends to the disease-free point.",
            Evidence.Exact, "InfectiveSystem.DominantRoot",
            Impact.Wording,
            "x′ = −x + 2x(t − 1), y′ = 1 − y meets both assumptions, and x grows.",
            "Add that ΣA_i is stable, as (iii) does and as was probably meant. Non-negativity is assured for the infected only.") with
        {
            Quantities =
            [
                new("Growth rate of the witness, W(2e) − 1", () => Growing.DominantRoot.Value.Real),
            ],
        },
        Claim.Holds(
            "compartmental.cor14.stab", "Corollary 14, (43)",
            "With delays i·h, a positive system is stable for every h exactly when ΣA_i is stable and det(iωI − ΣA_i·z^i) has no zero in "
            + "the unit disc.",
            Evidence.Tested, "DelayConditions.Crossings") with
        {
            Note = "Condition (43) follows from the others.",
        },
        Claim.Erratum(
            "compartmental.cor14.delays", "Corollary 14, last sentence",
            "A pair (ω, z) with |z| = 1 gives the delay −ln(z)/ω, at which stability fails.",
            Evidence.Tested, "DelayConditions.Crossings",
            "The pair must be a zero of (43), and the delay is −ln(z)/(iω), up to multiples of 2π/ω. The printed value is imaginary.") with
        {
            Quantities =
            [
                new("Crossing delay of x′ = −x + 2x(t − h)", () => new DelayConditions(Growing).Crossings()![0].Delay),
            ],
        },
        Claim.Erratum(
            "compartmental.eq44", "Corollary 15, (44)",
            "The tolerance to delays is 2‖B‖ times the peak norm of (iωI − B)^{−1}, where B = A_1 + … + A_r.",
            Evidence.Tested, "DelayConditions.PrintedZeroDelayGain",
            "The resolvent is that of A_0 + B, as in (45) and (46). As printed the value is at least 2, so the condition could never be "
            + "met.") with
        {
            Quantities =
            [
                new("(44) as printed, for x′ = −x + x(t − h)/10", () => new DelayConditions(Weak).PrintedZeroDelayGain),
                new("(44) corrected", () => new DelayConditions(Weak).ZeroDelayGain),
            ],
        },
        Claim.Holds(
            "compartmental.cor15.stab", "Corollary 15",
            "A stable ΣA_i and the gain (44) below 1 give stability for all delays.",
            Evidence.Tested, "DelayConditions.ZeroDelayGain") with
        {
            Note = "With (44) corrected. For more than one delay it needs the A_i ≥ 0 of Assumption 5, without which the delayed terms can "
                + "cancel.",
        },
        Claim.Holds(
            "compartmental.cor15.threshold", "Corollary 15",
            "ΣA_i is stable exactly when ρ_00 = ρ(F·V^{−1}) is below 1.",
            Evidence.Tested, "DelayConditions.ZeroDelay"),
    ];
}
