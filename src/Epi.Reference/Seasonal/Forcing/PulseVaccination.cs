using Epi.Reference.Models;

namespace Epi.Reference.Seasonal;

/// <summary>
/// Campaigns that move a share of S to R in an instant, as in the seasonal paper's Figure 3. A row at that instant
/// shows the state before it.
/// </summary>
public sealed class PulseVaccination
{
    private const int MostPulses = 52;

    /// <summary>Campaigns at these moments of every period, given as shares of the period in [0, 1).</summary>
    /// <exception cref="InputException">The fraction is not in [0, 1], or a moment is out of range or repeated.</exception>
    public PulseVaccination(double fraction, params IEnumerable<double> at)
    {
        Fraction = Require.NonNegative(fraction, nameof(fraction)) <= 1
            ? fraction
            : throw Require.Broken(nameof(fraction), fraction, "it is a share of S. Give at most 1");
        At = Require.Moments([.. at], nameof(at), MostPulses).AsReadOnly();
    }

    /// <summary>The paper's θ.</summary>
    public double Fraction { get; }

    /// <summary>The moments, in order.</summary>
    public IReadOnlyList<double> At { get; }
}
