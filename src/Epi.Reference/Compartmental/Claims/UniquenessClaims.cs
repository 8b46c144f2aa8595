using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;

namespace Epi.Reference.Compartmental;

/// <summary>Appendix B.</summary>
internal static class UniquenessClaims
{
    private const string Search = "DiseaseFreeSearch.Find";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Refuted("compartmental.thmB1.i", "Theorem B.1(i)", "If ∂g/∂y is non-singular at a disease-free point, there is no other.",
            Exact, Search, Impact.Substantive,
            witness: "g = −(y − 1)(y − 2)(y − 3) vanishes at 1, 2 and 3, with the slopes −2, 1 and −2.",
            repair: "The point is isolated: there is no other nearby.")
            with { Cause = NonlinearCauses.LocalUniqueness, Reading = "Unique in the whole state space, as Remark 5 and the proof have it." },
        Refuted("compartmental.thmB1.ii", "Theorem B.1(ii)", "If g is locally one-to-one in y around a disease-free point, there is no other.",
            Exact, Search, Impact.Substantive,
            witness: "The same cubic is one-to-one near each of its zeros. "
                + "Even g = (exp(y_1)·cos y_2 − 1, exp(y_1)·sin y_2), which is so near every point, vanishes at (0, 0) and (0, 2π).",
            repair: "The point is isolated. It is unique in any region on which g is one-to-one.")
            with { Cause = NonlinearCauses.LocalUniqueness },
        Underspecified("compartmental.thmB2", "Theorem B.2; equations B.1 and B.2",
            "If the Jacobian's entries are additive functions, a test of ranks decides whether the endemic point is unique.",
            Tested, "CompartmentalScenario.Analyze",
            reading: "We take \"additive\" to mean J(a + b) = J(a) + J(b), as the proof does. Then J(0) = 0, which excludes any model with a linear outflow. "
                + "The quantifiers of the rank test are unclear in our copy, so we check only that the SEIADR model is outside the hypothesis, "
                + "and that the proof's first step, J(z)·z = 0, fails at its endemic point."),
    ];
}
