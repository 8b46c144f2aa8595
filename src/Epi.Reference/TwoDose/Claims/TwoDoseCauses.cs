using Epi.Reference.Claims;

namespace Epi.Reference.TwoDose;

/// <summary>The reasons behind the substantive findings in Sections 2-4 and 6 of the two-dose paper.</summary>
internal static class TwoDoseCauses
{
    public static Cause SusceptiblesRemain { get; } = new(
        "Without vaccination S does not vanish",
        "Theorems 2-4 set aside the gain a/(ρ1 + ρ2). The gain at which S can rest above 0 is (a − 1)/(ρ1 + ρ2), which for a ≤ 1 leaves only "
        + "a = 1 with K = 0. That is the paper's Figure 1, where the outbreak ends before everyone is infected. With a < 1 or K > 0, S does tend to 0.",
        "twodose.fig1");

    public static Cause Overdrawn { get; } = new(
        "Delayed doses can take more people than S still holds",
        "A dose is sized for the S of d2 or d1 + d2 steps ago. If S has fallen far enough since, it turns negative, however small β is. "
        + "Condition (15) excludes this, but only by restating S ≥ 0, so it cannot be checked before the run. Two runs of the paper's Figure 3 break it.",
        "twodose.overdrawn");

    public static Cause SignedWeights { get; } = new(
        "The bounds on the total take a − 1 to be non-negative",
        "The total changes by (a_k − 1)·S_k in a step. Putting the largest or the least S in place of S_k bounds the sum as printed only if no a_k "
        + "is below 1. The exact sum of Theorem 1(ii) stands, and so does every result for a = 1.");
}
