using System.Numerics;
using Epi.Reference.Numerics;

namespace Epi.Reference.Seasonal;

/// <summary>
/// At the endemic point the roots other than R's solve P(λ) = Q·e^(−λω), with a stable cubic P and a number Q between 0 and P(0).
/// So |P(iν)| ≤ Q on at most one band of frequencies, and a root is on the axis just when, at an end of it, arg P + νω is a whole turn.
/// </summary>
internal sealed class ImmunityLoop
{
    private const double ScanRatio = 1.01;

    // After this many lifetimes the share that lives to lose its immunity is below rounding.
    private const double Lifetimes = 37;

    private readonly bool _hasBand;
    private readonly (double Frequency, double Turns)[] _ends;

    private ImmunityLoop(SeasonalModel model)
    {
        var (a, b) = SeasonalStability.Jacobians(model, model.ClosedForms().Endemic);
        MatrixStructure.RequireFinite(a);
        var (p, q) = (SmallMatrix.CharacteristicPolynomial(SmallMatrix.Block(a, 0, 1, 2)).Coefficients, b[0, 2] * a[1, 0] * a[2, 1]);
        Complex P(double frequency) => new(p[0] - p[2] * frequency * frequency, frequency * (p[1] - frequency * frequency));

        // |P|² is x³ + c2·x² + c1·x + P(0)² in x = ν². Without a band, both ends stay at its minimum, so that they move continuously.
        var (c2, c1) = (p[2] * p[2] - 2 * p[1], p[1] * p[1] - 2 * p[0] * p[2]);
        var middle = c1 < 0 ? Math.Sqrt(-c1 / (c2 + Math.Sqrt(c2 * c2 - 3 * c1))) : 0;
        bool Inside(double frequency) => P(frequency).Magnitude < q;
        _hasBand = middle > 0 && Inside(middle);
        double Edge(double outside) => Bisection.LastWhere(Inside, middle, outside);
        double[] ends = _hasBand ? [Edge(0), Edge(Math.Sqrt(-c1 / c2))] : [middle, middle];
        _ends = [.. ends.Select(x => (x, Math.Floor((P(x).Phase + x * model.Omega) / Math.Tau + (P(x).Phase < 0 ? 1 : 0))))];
    }

    /// <summary>Scans ω, since P and Q depend on it, and bisects wherever an end of the band passes a whole turn.</summary>
    public static (double Delay, double Frequency)? FirstCrossing(SeasonalModel model)
    {
        ImmunityLoop At(double omega) => new(model with { Omega = omega });

        // arg P is below 3π/2, so a crossing needs νω > π/2; and the rates that bound ν are greatest at ω = 0.
        var instant = model with { Omega = 0 };
        var (a, b) = SeasonalStability.Jacobians(instant, instant.ClosedForms().Endemic);
        var omega = 1 / MatrixStructure.Norm(3, (i, j) => Math.Abs(a[i, j]) + Math.Abs(b[i, j]));
        for (var here = At(omega); omega * model.B2 < Lifetimes && double.IsFinite(omega * ScanRatio);)
        {
            var (next, there) = (omega * ScanRatio, At(omega * ScanRatio));
            if ((here._hasBand || there._hasBand) && there.Passed(here) is not null)
            {
                next = Bisection.LastWhere(x => At(x).Passed(here) is not null, inside: next, outside: omega);
                there = At(next);
                if (there._hasBand && there.Passed(here) is { } frequency)
                {
                    return (next, frequency);
                }
            }

            (omega, here) = (next, there);
        }

        return null;
    }

    /// <summary>The frequency of an end that has passed a whole turn since an earlier ω.</summary>
    private double? Passed(ImmunityLoop earlier) =>
        _ends.Where((end, k) => end.Turns != earlier._ends[k].Turns).Select(end => (double?)end.Frequency).LastOrDefault();
}
