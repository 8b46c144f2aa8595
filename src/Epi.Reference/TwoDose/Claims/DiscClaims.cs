using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;

namespace Epi.Reference.TwoDose;

/// <summary>Appendices A2 and A3: the numerator of f, and Theorem A3.</summary>
internal static class DiscClaims
{
    private const string Numerator = "RoucheComparison.Numerator", PartI = "DiscBounds.PartI";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Holds(
            "twodose.eqA35",
            "Equation A35, last line",
            "The numerator of f expands into the cosines of θ·d1, θ·d2 and θ·(d1 + d2) as displayed.",
            Proved,
            Numerator)
            with { Reading = "Our copy leaves the first bracket open. We close it before the term in ρ1·ρ2." },
        Erratum("twodose.eqA35.first", "Equation A35, first line",
            "The bound's numerator is restated with the term ρ1·cos(θ·(d1 + d2)) − 1.", Proved, Numerator,
            repair: "The term is ρ1·(cos(θ·(d1 + d2)) − 1), as in equation A9 and the lines that follow."),
        Holds(
            "twodose.eqA35.a",
            "After equation A35, case a",
            "For equal delays d it is 2·(ρ2²·(1 − cos θd) + 2ρ1·(ρ1 + ρ2)·sin² θd).",
            Proved,
            Numerator),
        Holds(
            "twodose.eqA35.b",
            "After equation A35, case b",
            "If the efficacies are equal too, it is 2ρ1²·(1 − cos θd + 4·sin² θd).",
            Proved,
            Numerator),
        Holds(
            "twodose.eqA35.cd",
            "After equation A35, cases c and d",
            "It is 0 if both delays are, or both efficacies, or θ.",
            Proved,
            Numerator),
        Holds("twodose.thmA3.i", "Theorem A3(i), outer radius; equations A38-A39",
            "For a in (0, 1), σ > a and 0 < K < (σ − a)·σ^{d1+d2}/(ρ1 + ρ2·σ^{d1}), all roots of p are smaller than σ.", Exact, PartI)
            with { Note = "As a test of stability its best σ is 1, where it is Theorem A1(ii)'s bound and does not depend on the delays." },
        Refuted("twodose.thmA3.i.annulus", "Theorem A3(i), inner radius", "For the gains of part (i), all roots are also larger than a.",
            Exact, PartI, Impact.Wording,
            witness: "a = ρ1 = ρ2 = 1/2, d1 = d2 = 1, σ = 1 and K = 1/8 give the root −1/4.",
            repair: "The roots lie in the whole disc |z| < σ, which is all that stability needs."),
        Refuted("twodose.thmA3.ii", "Theorem A3(ii); equation 24",
            "If a^{d1} < c1 ≤ σ^{d1+d2} ≤ σ^{d1} ≤ c2, then for 0 ≤ K < (c1^{−d1} − a)·c1/(ρ1 + ρ2·c2) all roots are smaller than σ.",
            Exact, "DiscBounds.PartIIAsPrinted", Impact.Substantive,
            witness: "a = ρ1 = ρ2 = 1/2, d1 = 2, d2 = 1, σ = 2/3, c1 = 8/27 and c2 = 4/9 admit K = 2, which is not even stable.",
            repair: "Write c1^{1/d1} for c1^{−d1}, which is probably what was meant.") with
        {
            Cause = TwoDoseCauses.PowerForRoot,
            Quantities =
            [
                new("the printed bound", () => new GainBounds(0.5, Halves).TheoremA3iiAsPrinted(2.0 / 3)!.Value),
                new("the repaired bound", () => new GainBounds(0.5, Halves).TheoremA3iiRepaired(2.0 / 3)!.Value),
                new("largest modulus of the roots at K = 2", () => Radius(new(0.5, 2, Halves))),
            ],
        },
        Erratum("twodose.thmA3.ii.logs", "Theorem A3(ii), parenthesis",
            "The conditions of part (ii) imply ln c1/ln σ − d2 < d1 ≤ ln c2/ln σ.",
            Tested, "DiscBounds.TightConstants",
            repair: "Since ln σ is negative, ln c2/ln σ ≤ d1 ≤ ln c1/ln σ − d2."),
        Erratum("twodose.eqA40", "Equations A40-A41", "The worst case of A39 has the term 2a·σ^{2(d1+d2)}, at first inside the factor K².",
            Exact, PartI,
            repair: "The term is 2a·σ^{2(d1+d2)+1}, outside that factor. The bound on K that follows is right."),
    ];

    private static Doses<double> Halves => new(0.5, 0.5, 2, 1);

    public static double Radius(DelayedRecursion<double> recursion) =>
        Numerics.PolynomialRoots.Find(recursion.CharacteristicPolynomial)[0].Value.Magnitude;
}
