using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Auditing;

/// <summary>A run by a simple method, as people write one by hand.</summary>
internal sealed class SteppedRun(ContinuousRun run, Stepping method)
{
    /// <summary>A setting in <see cref="Variant.Values"/>.</summary>
    public const string StepsOfRow = "steps of a row";

    private const double LooseRelative = 1e-3, LooseAbsolute = 1e-6;

    // Times that differ by this share of a step are the same.
    private const double Hair = 1e-6;

    private readonly StoredSteps _past = new(run);
    private readonly Lag[] _lags = [.. run.Problem.Lags];
    private readonly double[] _lagged = new double[run.Problem.Lags.Count];
    private readonly bool _clamps = run.Has(Lapse.ClampState), _inFloats = run.Has(Lapse.SinglePrecision);
    private readonly bool _held = run.Has(Lapse.PastHeld);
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

            yield return method == Stepping.Loose && _time > target ? _past.Between(target, _time, x) : x;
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

    private double[] Remember(double[] x)
    {
        _past.Add(_time, x);
        var slope = Slope(_time, x);
        _past.SetLatestSlope(slope);
        return slope;
    }

    /// <summary>Halves a step until two half steps agree with it.</summary>
    private double LooseLength(double[] x, double[] slope, double room)
    {
        static bool Agree(double rough, double fine) => Math.Abs(rough - fine) <= LooseAbsolute + LooseRelative * Math.Abs(fine);
        for (var length = Math.Min(1.5 * _length, room); ; length /= 2)
        {
            var (whole, half) = (Next(x, slope, _time, length), Next(x, slope, _time, length / 2));
            var halves = Next(half, Slope(_time + length / 2, half), _time + length / 2, length / 2);
            if (length < Hair * _length || whole.Zip(halves, Agree).All(agrees => agrees))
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
            var (component, delay) = _lags[k];
            var then = (_held ? _time : time) - delay;
            _lagged[k] = delay == 0 ? x[component]
                : then < -(_held ? 0.5 : Hair) * _length ? run.Problem.History!(component, then)
                : _past.At(component, then);
        }

        var slope = new double[x.Length];
        run.Slope(time, time + Hair * _length, x, _lagged, slope);
        return slope;
    }
}
