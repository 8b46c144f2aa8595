using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;

namespace Epi.Reference.Sweeps;

/// <summary>
/// Finds the lanes whose results underflow may have spoilt. A compartment that has underflowed could stay at 0 where the true value grows
/// back. It is therefore raised to a tiny value, the probe, which is too small to be reported or to change another value, but has enough
/// digits to grow. If a lane's probe only decays, its infection has died out and the lane needs no second run.
/// </summary>
internal struct TroughWatch<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The steps between two checks. To pass unseen, a trough would have to fall and rise by 2^254 within them.</summary>
    public const int Interval = 64;

    // This is 2^−1054, which has 20 binary digits. These numbers are constants, so that a check loads none of them from a field.
    private const double Probe = double.Epsilon * (1 << 20);

    // The probe is far below the last digit of any value above this one, which is about 2^75 times as large.
    private const double SmallestExact = 2e-295;

    // A value below this is in a trough. It is far enough above the probe that a check comes before underflow does.
    private const double TroughLevel = 1e-231;

    // A decaying compartment can rise for a while as another one drains into it, but not by this factor.
    private const double Regrowth = 1e6;

    // This keeps the probe below the trough's level in a run that blows up.
    private const double LargestScale = 1e60;

    // Each compartment's least size since it first held anyone, if that is in a trough. It is infinite until it has held anyone.
    private T _leastS;
    private T _leastE;
    private T _leastI;
    private T _leastR;

    // With head counts β is small and S is large. The probe grows with S, so that β times the probe keeps its digits.
    private T _scale;

    // This is 1 in a lane where a compartment has grown back from a trough, and otherwise 0.
    private T _hasRegrown;

    public TroughWatch(Seir<T> start)
    {
        SetAllLeast(T.FromDouble(double.PositiveInfinity));
        _scale = T.One;
        Check(ref start);
    }

    /// <summary>Takes note of a state, and puts a probe in each compartment that has underflowed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void Check(ref Seir<T> x)
    {
        _scale = T.IfGreater(x.S, _scale, T.Min(x.S, T.FromDouble(LargestScale)), _scale);

        // Nearly every check ends here. Above the trough's level, only the fact that a compartment has held someone matters.
        var lowest = T.Min(Tally<T>.Least(x), Tally<T>.Least(new(_leastS, _leastE, _leastI, _leastR)));
        if (T.AreAllGreater(lowest, T.FromDouble(TroughLevel)))
        {
            SetAllLeast(T.One);
            return;
        }

        x = new(Check(x.S, ref _leastS), Check(x.E, ref _leastE), Check(x.I, ref _leastI), Check(x.R, ref _leastR));
    }

    public bool HasRegrown(int lane) => Lanes.Of(ref _hasRegrown)[lane] != 0;

    public readonly bool WasInTrough(int lane)
    {
        var least = T.Min(T.Min(_leastS, _leastE), T.Min(_leastI, _leastR));
        return Lanes.Of(ref least)[lane] < TroughLevel;
    }

    /// <summary>Whether a result may be large enough to be reported, yet so small that underflow has changed its last digits.</summary>
    public bool IsInexact(int lane, double value) =>
        Math.Abs(value) > TroughRun.SmallestReported / 2 && Math.Abs(value) < SmallestExact * Lanes.Of(ref _scale)[lane];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetAllLeast(T size)
    {
        _leastS = size;
        _leastE = size;
        _leastI = size;
        _leastR = size;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private T Check(T value, ref T least)
    {
        var size = T.Max(value, -value);
        var never = T.FromDouble(double.PositiveInfinity);
        var probe = T.FromDouble(Probe) * _scale;

        // Only a compartment that has been in a trough can grow back from one.
        var regrownAbove = T.IfGreater(T.FromDouble(TroughLevel), least, least * T.FromDouble(Regrowth), never);
        _hasRegrown = T.IfGreater(size, regrownAbove, T.One, _hasRegrown);

        // A compartment that has never held anyone is truly empty.
        var raised = T.IfGreater(probe, size, probe, value);
        var raisedSize = T.Max(size, probe);
        var hasHeldAnyone = T.IfGreater(never, least, T.One, size);
        least = T.IfGreater(hasHeldAnyone, T.Zero, T.Min(least, raisedSize), least);
        return T.IfGreater(hasHeldAnyone, T.Zero, raised, value);
    }
}
