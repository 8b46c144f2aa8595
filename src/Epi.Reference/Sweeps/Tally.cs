using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;

namespace Epi.Reference.Sweeps;

/// <summary>The state of some runs in lanes, and what has been measured on the way.</summary>
internal struct Tally<T>(Seir<T> start)
    where T : unmanaged, ILanes<T>
{
    public Seir<T> State = start;
    public T Peak = start.I;
    public T PeakDay = T.Zero;
    public T Smallest = Least(start);
    public TroughWatch<T> Troughs = new(start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Least(Seir<T> x) => T.Min(T.Min(x.S, x.E), T.Min(x.I, x.R));

    /// <summary>Checks for troughs, if a check is due at the step that has been reached.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void EndStretch(int step, int lastStep)
    {
        if (step % TroughWatch<T>.Interval == 0 || step == lastStep)
        {
            Troughs.Check(ref State);
        }
    }

    /// <summary>Updates the peak's day and the smallest value, from the state at a step and the peak before that step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Detail(Seir<T> x, int step, T peak)
    {
        PeakDay = T.IfGreater(x.I, peak, T.FromDouble(step), PeakDay);
        Smallest = T.Min(Smallest, Least(x));
    }
}
