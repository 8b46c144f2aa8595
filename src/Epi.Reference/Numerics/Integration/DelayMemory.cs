using System.Runtime.CompilerServices;

namespace Epi.Reference.Numerics;

/// <summary>The past of the lagged components: the history, then a ring of each step's dense output, back to the longest delay.</summary>
internal sealed class DelayMemory
{
    /// <summary>The coefficients of one component's dense output.</summary>
    public const int Terms = 8;

    private const int MostValues = 1 << 26;

    private readonly Lag[] _lags;
    private readonly Func<int, double, double> _history;
    private readonly int[] _offsets, _cursors;
    private readonly double _longest;
    private readonly int _width;

    // Steps are numbered from 0, and lie in the ring at their number modulo its size. The newest is the one being tried.
    private Interval[] _steps = new Interval[16];
    private double[] _terms;
    private int _oldest, _newest;
    private double _earliestRead, _latestRead;

    public DelayMemory(DelayProblem problem)
    {
        (_lags, _history) = ([.. problem.Lags], problem.History ?? ((component, _) => problem.Initial[component]));
        double[] delays = [.. _lags.Select(lag => lag.Delay).Where(delay => delay > 0)];
        (Shortest, _longest) =
            (delays.DefaultIfEmpty(double.PositiveInfinity).Min(), delays.Where(delay => delay <= problem.Until).DefaultIfEmpty().Max());
        Components = [.. _lags.Where(lag => lag.Delay > 0).Select(lag => lag.Component).Distinct()];
        (_offsets, _cursors) = ([.. _lags.Select(lag => Terms * Array.IndexOf(Components, lag.Component))], new int[_lags.Length]);
        _width = Terms * Components.Length;
        _terms = new double[_steps.Length * _width];
    }

    /// <summary>The components that are kept.</summary>
    public int[] Components { get; }

    /// <summary>The shortest delay that is not 0.</summary>
    public double Shortest { get; }

    public int StepsKept => _newest - _oldest;

    /// <summary>The dense output at the share <paramref name="s"/> of its step.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Interpolate(ReadOnlySpan<double> c, double s)
    {
        var (r, both) = (1 - s, s * (1 - s));
        return c[0] + s * (c[1] + r * c[2]) + both * (s * (c[3] + r * c[4]) + both * s * (c[5] + r * c[6] + both * c[7]));
    }

    /// <summary>The dense output of the step being tried, for the k-th of <see cref="Components"/>.</summary>
    public Span<double> Trial(int k) => _terms.AsSpan(Place(_newest) * _width + k * Terms, Terms);

    public void Begin(double start, double end)
    {
        _steps[Place(_newest)] = new(start, end, 1 / (end - start));

        // A step's ends may be echoes of a jump. Looking from just inside the step finds the right side of it, whatever the rounding.
        var margin = Math.Min(2 * BreakpointQueue.Rounding(end), (end - start) / 2);
        (_earliestRead, _latestRead) = (start + margin, end - margin);
    }

    /// <summary>Every lag's value at a time within the step being tried.</summary>
    public void Read(double time, ReadOnlySpan<double> state, Span<double> lagged)
    {
        var inside = time < _earliestRead ? _earliestRead : time > _latestRead ? _latestRead : time;
        for (var k = 0; k < _lags.Length; k++)
        {
            var (component, delay) = _lags[k];
            lagged[k] = delay == 0 ? state[component]
                : inside < delay ? _history(component, inside - delay)
                : Recall(k, time - delay, inside - delay);
        }
    }

    /// <summary>Keeps the step that was tried, and drops those that no delay reaches any more.</summary>
    public void Accept()
    {
        var now = _steps[Place(_newest++)].End;
        while (_oldest < _newest - 1 && _steps[Place(_oldest)].End < now - _longest)
        {
            _oldest++;
        }

        if (StepsKept < _steps.Length)
        {
            return;
        }

        if (_terms.Length > MostValues / 2)
        {
            throw new ComputationException(
                $"The run stops at t = {now.Show()}: the {StepsKept.Show()} steps within the longest delay fill the solver's memory. "
                + "Loosen the tolerance, or shorten the delay.");
        }

        // In two copies of the ring, every step lies at its number modulo the new size.
        (_steps, _terms) = ([.. _steps, .. _steps], [.. _terms, .. _terms]);
    }

    private int Place(int step) => step & (_steps.Length - 1);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Recall(int lag, double time, double inside)
    {
        var step = Math.Max(_cursors[lag], _oldest);
        while (step < _newest && _steps[Place(step)].End < inside)
        {
            step++;
        }

        while (step > _oldest && _steps[Place(step)].Start > inside)
        {
            step--;
        }

        var place = Place(_cursors[lag] = step);
        var share = (time - _steps[place].Start) * _steps[place].PerTime;
        return Interpolate(_terms.AsSpan(place * _width + _offsets[lag], Terms), share < 0 ? 0 : share > 1 ? 1 : share);
    }

    private readonly record struct Interval(double Start, double End, double PerTime);
}
