using System.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>How many roots lie to the right of a vertical line, by the argument principle on a rectangle that holds them all.</summary>
internal static class RootCount
{
    /// <summary>
    /// The count is null if a root lies too near the line. The dips of |f| along the line are guesses of the roots beside it.
    /// </summary>
    public static (int? Count, List<Complex> Dips) RightOf(double line, LinearDelaySystem system, CharacteristicFunction function)
    {
        var balanced = system.Balanced(line);
        var right = 2 * balanced.ModulusBound(line);
        var top = 1.25 * balanced.FrequencyBound(line) + Math.Min(right / 4, 4 / system.LongestDelay);
        var dips = new List<Complex>();
        var turn = 0.0;
        var (s, here, falling) = (new Complex(right, 0), function.At(right), false);

        // f is real on the real axis, so the upper half of the rectangle gives half of the turn.
        foreach (var corner in new Complex[] { new(right, top), new(line, top), line })
        {
            for (var length = top; s != corner;)
            {
                // The delays' terms turn once in 2π/delay, and fade to the right of the line.
                length = Math.Min(length, Math.Max(1 / system.LongestDelay, (s.Real - line) / 2));
                var next = length >= (corner - s).Magnitude ? corner : s + length * ((corner - s) / (corner - s).Magnitude);
                if (next == s || !Complex.IsFinite(next))
                {
                    return (null, dips);
                }

                var there = function.At(next);
                if (Turn(here, there, next - s) is not { } angle)
                {
                    length /= 2;
                    continue;
                }

                if (falling && there.Log.Real > here.Log.Real)
                {
                    dips.Add(s);
                }

                (falling, s, here, turn, length) = (there.Log.Real < here.Log.Real, next, there, turn + angle, 1.5 * length);
            }
        }

        return ((int)Math.Round(turn / Math.PI), dips);
    }

    /// <summary>The change of f's argument over a step, if f′/f is so even there that no whole turn can hide in it.</summary>
    private static double? Turn((Complex Log, Complex Slope) from, (Complex Log, Complex Slope) to, Complex step)
    {
        var expected = step * (from.Slope + to.Slope) / 2;
        var miss = to.Log - from.Log - expected;
        var angle = Math.IEEERemainder(miss.Imaginary, 2 * Math.PI);
        return (step * (to.Slope - from.Slope)).Magnitude < 0.5 && new Complex(miss.Real, angle).Magnitude < 0.1
            ? expected.Imaginary + angle
            : null;
    }
}
