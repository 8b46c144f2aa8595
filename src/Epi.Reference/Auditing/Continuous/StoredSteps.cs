namespace Epi.Reference.Auditing;

/// <summary>The steps that a <see cref="SteppedRun"/> has taken, from which it reads its delayed values.</summary>
internal sealed class StoredSteps(ContinuousRun run)
{
    private readonly List<(double Time, double[] State, double[]? Slope)> _steps = [];
    private readonly bool _isDelayed = run.Problem.Lags.Count > 0, _held = run.Has(Lapse.PastHeld), _linear = run.Has(Lapse.PastLinear);

    // One for each component, since a lag reads near where it read last.
    private readonly int[] _cursors = new int[run.Problem.Initial.Count];

    /// <summary>The slope comes later, because it may itself read this step.</summary>
    public void Add(double time, double[] state)
    {
        if (!_isDelayed)
        {
            _steps.Clear();
        }

        _steps.Add((time, state, null));
    }

    public void SetLatestSlope(double[] slope) => _steps[^1] = _steps[^1] with { Slope = slope };

    /// <summary>The state on the line from the latest step to the one that follows it.</summary>
    public double[] Between(double time, double nextTime, double[] next)
    {
        var (start, state, _) = _steps[^1];
        return [.. state.Zip(next, (from, to) => double.Lerp(from, to, (time - start) / (nextTime - start)))];
    }

    /// <summary>The nearest step's value, or a line or a cubic through the two steps around.</summary>
    public double At(int k, double time)
    {
        var before = _cursors[k] = LastUpTo(time, near: _cursors[k]);
        if (before == _steps.Count - 1)
        {
            return _steps[before].State[k];
        }

        var (a, b) = (_steps[before], _steps[before + 1]);
        var (h, rise) = (b.Time - a.Time, b.State[k] - a.State[k]);
        var share = (time - a.Time) / h;
        var bend = _held || _linear || b.Slope is null
            ? 0
            : share * (1 - share) * ((1 - share) * (h * a.Slope![k] - rise) - share * (h * b.Slope[k] - rise));
        return a.State[k] + (_held ? Math.Round(share) : share) * rise + bend;
    }

    private int LastUpTo(double time, int near)
    {
        bool IsPast(int step) => step < _steps.Count && _steps[step].Time <= time;
        var (low, high) = IsPast(near) && !IsPast(near + 2) ? (near, near + 2) : (0, _steps.Count);
        while (high - low > 1)
        {
            var middle = (low + high) / 2;
            (low, high) = IsPast(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
