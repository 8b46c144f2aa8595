namespace Epi.Reference.Numerics;

/// <summary>The times that no step may cross: the start, the problem's breakpoints, and their echoes a sum of delays later.</summary>
internal sealed class BreakpointQueue : IDisposable
{
    private const int MostEchoes = 2000;

    private readonly IEnumerator<Breakpoint> _given;
    private readonly double[] _delays;
    private readonly int _generations;

    // Each echo's time, with how many more generations it has.
    private readonly PriorityQueue<int, double> _echoes = new();
    private bool _hasGiven;

    public BreakpointQueue(DelayProblem problem)
    {
        _delays = [.. problem.Lags.Select(lag => lag.Delay).Where(delay => delay > 0).Distinct()];
        _generations = Generations(_delays.Length);
        _given = problem.Breakpoints.GetEnumerator();
        _hasGiven = _given.MoveNext();
        _echoes.Enqueue(_generations, 0);
        foreach (var time in problem.HistoryBreaks)
        {
            Echo(time, _generations, after: 0);
        }
    }

    public double Next => Math.Min(_hasGiven ? _given.Current.Time : double.PositiveInfinity, NextEcho);

    private double NextEcho => _echoes.TryPeek(out _, out var time) ? time : double.PositiveInfinity;

    /// <summary>Times this close are one time, reached by different sums.</summary>
    public static double Rounding(double time) => 4e-15 * time;

    /// <summary>Applies the jumps that are due and schedules their echoes. False if this time is no breakpoint.</summary>
    public bool Pass(double time, Span<double> state)
    {
        var (due, origin, generations) = (time + Rounding(time), time, -1);
        while (NextEcho <= due)
        {
            generations = Math.Max(generations, _echoes.Dequeue());
        }

        for (; _hasGiven && _given.Current.Time <= due; _hasGiven = _given.MoveNext())
        {
            // Echoes count from the given time, so that rounding does not build up over a long run.
            (origin, generations) = (_given.Current.Time, _generations);
            _given.Current.Jump?.Invoke(state);
        }

        Echo(origin, generations, due);
        return generations >= 0;
    }

    public void Dispose() => _given.Dispose();

    /// <summary>
    /// Each echo is one derivative smoother, so the method's order is enough. Many delays have too many sums, and get fewer.
    /// </summary>
    private static int Generations(int delays)
    {
        var generations = 1;
        while (generations < DormandPrince.Order
            && MathNet.Numerics.SpecialFunctions.Binomial(delays + generations + 1, delays) <= MostEchoes)
        {
            generations++;
        }

        return generations;
    }

    private void Echo(double origin, int generations, double after)
    {
        foreach (var delay in _delays)
        {
            if (generations > 0 && origin + delay > after)
            {
                _echoes.Enqueue(generations - 1, origin + delay);
            }
        }
    }
}
