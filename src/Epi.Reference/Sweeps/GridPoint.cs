using System.Numerics;
using Epi.Reference.Models;

namespace Epi.Reference.Sweeps;

/// <summary>
/// The varied values at one point of a grid, or at several in lanes. Whole numbers are the same in all lanes, and come
/// from <paramref name="plain"/>.
/// </summary>
internal sealed class GridPoint<T>(SweepAxis[] axes, T[] values, double[] plain)
    where T : INumberBase<T>
{
    public T Or(string name, T unchanged) => IndexOf(name) is >= 0 and var k ? values[k] : unchanged;

    /// <summary>A varied parameter is constant in time, even where the scenario has an array.</summary>
    public Schedule<T> Or(string name, Schedule<T> unchanged) => IndexOf(name) is >= 0 and var k ? new(values[k]) : unchanged;

    public int? Whole(string name) => IndexOf(name) is >= 0 and var k ? (int)Math.Round(plain[k]) : null;

    public Seir<T> Start(Seir<T> unchanged) =>
        new(Or("initial.S", unchanged.S), Or("initial.E", unchanged.E), Or("initial.I", unchanged.I), Or("initial.R", unchanged.R));

    private int IndexOf(string name)
    {
        var k = axes.Length - 1;
        while (k >= 0 && axes[k].Name != name)
        {
            k--;
        }

        return k;
    }
}
