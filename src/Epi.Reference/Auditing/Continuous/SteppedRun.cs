using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>The ways in which other programs step through time.</summary>
internal enum Stepping
{
    InPlace,
    InPlaceBackwards,
    Euler,
    Heun,
    Midpoint,
    RungeKutta,

    /// <summary>Heun's method with adaptive steps, at the loosest tolerance that common solvers have by default.</summary>
    Loose,
}

/// <summary>A run by a simple method, as people write one by hand. It keeps every step, for the delayed values.</summary>
internal sealed class SteppedRun(ContinuousRun run, Stepping method)
{
    /// <summary>A setting in <see cref="Variant.Values"/>.</summary>
    public const string StepsOfRow = "steps of a row";

    private const double LooseRelative = 1e-3, LooseAbsolute = 1e-6;

    // Times that differ by this share of a step are the same.
    private const double Hair = 1e-6;

    private readonly List<double> _times = [];
    private readonly List<(double[] State, double[] Slope)> _past = [];
    private readonly double[] _lagged = new double[run.Problem.Lags.Count];
    private readonly bool _clamps = run.Has(Lapse.ClampState), _inFloats = run.Has(Lapse.SinglePrecision);
    private readonly bool _held = run.Has(Lapse.PastHeld), _linear = run.Has(Lapse.PastLinear);
    private double _time, _length;

    public IEnumerable<double[]> Rows(OutputTimes times, double stepsOfRow, long mostSteps)
    {
        double[] x = [.. run.Problem.Initial];
        using var breakpoints = run.Problem.Breakpoints.GetEnumerator();
        var (hasBreakpoint, steps) = (breakpoints.MoveNext(), 0L);
        _length = times.Every / stepsOfRow;
        foreach (var target in times.All())
        {
            while (_time < target - Hair * _length)
            {
                for (; hasBreakpoint && breakpoints.Current.Time <= _time + Hair * _length; hasBreakpoint = breakpoints.MoveNext())
                {
                    breakpoints.Current.Jump?.Invoke(x = [.. x]);
                }

                var slope = Remember(x);
                var length = method == Stepping.Loose
                    ? LooseLength(x, slope, (hasBreakpoint ? Math.Min(breakpoints.Current.Time, times.Until) : times.Until) - _time)
                    : Math.Min(_length, target - _time);
                x = Next(x, slope, _time, length);
                for (var k = 0; k < x.Length; k++)
                {
                    x[k] = _clamps && x[k] < 0 ? 0 : _inFloats ? (float)x[k] : x[k];
                }

                steps++;
                _time = method == Stepping.Loose ? _time + length : Math.Min(steps * _length, target);
                if (method == Stepping.Loose && steps > mostSteps)
                {
                    yield break;
                }
            }

            yield return method == Stepping.Loose && _time > target ? [.. x.Select((value, k) => Between(k, target, x))] : x;
        }
    }

    private static double[] Moved(double[] x, double[] slope, double length)
    {
        var moved = new double[x.Length];
        for (var k = 0; k < x.Length; k++)
        {
            moved[k] = x[k] + length * slope[k];
        }

        return moved;
    }

    private double Between(int k, double time, double[] latest) => double.Lerp(_past[^1].State[k], latest[k], (time - _times[^1]) / (_time - _times[^1]));

    private double[] Remember(double[] x)
    {
        if (_lagged.Length == 0)
        {
            _times.Clear();
            _past.Clear();
        }

        _times.Add(_time);
        _past.Add((x, x));
        return (_past[^1] = (x, Slope(_time, x))).Slope;
    }

    /// <summary>Halves a step until two half steps agree with it.</summary>
    private double LooseLength(double[] x, double[] slope, double room)
    {
        for (var length = Math.Min(1.5 * _length, room); ; length /= 2)
        {
            var (whole, half) = (Next(x, slope, _time, length), Next(x, slope, _time, length / 2));
            var halves = Next(half, Slope(_time + length / 2, half), _time + length / 2, length / 2);
            if (length < Hair * _length || whole.Zip(halves).All(pair => Math.Abs(pair.First - pair.Second) <= LooseAbsolute + LooseRelative * Math.Abs(pair.Second)))
            {
                _length = length == room ? _length : length;
                return length;
            }
        }
    }

    private double[] Next(double[] x, double[] k1, double time, double h)
    {
        switch (method)
        {
            case Stepping.Euler:
                return Moved(x, k1, h);
            case Stepping.Heun or Stepping.Loose:
                return Moved(Moved(x, k1, h / 2), Slope(time + h, Moved(x, k1, h)), h / 2);
            case Stepping.Midpoint:
                return Moved(x, Slope(time + h / 2, Moved(x, k1, h / 2)), h);
            case Stepping.RungeKutta:
                var k2 = Slope(time + h / 2, Moved(x, k1, h / 2));
                var k3 = Slope(time + h / 2, Moved(x, k2, h / 2));
                return Moved(Moved(Moved(Moved(x, k1, h / 6), k2, h / 3), k3, h / 3), Slope(time + h, Moved(x, k3, h)), h / 6);
            default:
                double[] next = [.. x];
                for (var turn = 0; turn < x.Length; turn++)
                {
                    var k = method == Stepping.InPlace ? turn : x.Length - 1 - turn;
                    next[k] += h * Slope(time, next)[k];
                }

                return next;
        }
    }

    private double[] Slope(double time, double[] x)
    {
        for (var k = 0; k < _lagged.Length; k++)
        {
            var (component, delay) = run.Problem.Lags[k];
            _lagged[k] = delay == 0 ? x[component] : Past(component, (_held ? _time : time) - delay);
        }

        var slope = new double[x.Length];
        run.Slope(time, time + Hair * _length, x, _lagged, slope);
        return slope;
    }

    /// <summary>The nearest step's value, or a line or a cubic through the two steps around.</summary>
    private double Past(int k, double time)
    {
        if (time < -(_held ? 0.5 : Hair) * _length)
        {
            return run.Problem.History!(k, time);
        }

        var found = _times.BinarySearch(Math.Max(time, 0));
        var before = found >= 0 ? found : ~found - 1;
        if (before == _times.Count - 1)
        {
            return _past[before].State[k];
        }

        var (a, b, h) = (_past[before], _past[before + 1], _times[before + 1] - _times[before]);
        var (share, rise) = ((time - _times[before]) / h, b.State[k] - a.State[k]);
        var bend = _held || _linear || b.Slope == b.State ? 0 : share * (1 - share) * ((1 - share) * (h * a.Slope[k] - rise) - share * (h * b.Slope[k] - rise));
        return a.State[k] + (_held ? Math.Round(share) : share) * rise + bend;
    }
}
