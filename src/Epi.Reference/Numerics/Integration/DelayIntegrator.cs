namespace Epi.Reference.Numerics;

/// <summary>One run of a delay equation, a step at a time: chooses each step's length, and repeats it until it is good.</summary>
internal sealed class DelayIntegrator<TSystem> : IDisposable
    where TSystem : struct, IDelaySystem
{
    private const int MostSweeps = 16;

    private readonly DelayProblem _problem;
    private readonly RungeKuttaStep<TSystem> _step;
    private readonly BreakpointQueue _breakpoints;
    private readonly DelayMemory _memory;
    private readonly ErrorControl _control;
    private readonly StepBudget _budget;
    private double _length;

    public DelayIntegrator(TSystem system, DelayProblem problem)
    {
        (_problem, _breakpoints, _memory, _control, _budget) = (problem, new(problem), new(problem), new(problem), new(problem));
        _step = new(system, problem, _memory);
    }

    public double Time { get; private set; }

    public int StepsTried => _budget.Spent;

    public int StepsKept => _memory.StepsKept;

    /// <summary>The state at a time, which must not lie before the one last asked for. At a jump, the state before it.</summary>
    public double[] At(double time)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(time, _problem.Until + BreakpointQueue.Rounding(_problem.Until));
        while (time > Time + BreakpointQueue.Rounding(Time))
        {
            Step();
        }

        return _step.At(time);
    }

    public void Dispose() => _breakpoints.Dispose();

    private void Step()
    {
        var needsSlope = _breakpoints.Pass(Time, _step.After);
        var stop = Math.Min(_breakpoints.Next, _problem.Until);
        _step.MoveOn();
        _length = Math.Min(Time == 0 ? FirstLength(stop) : _length, _problem.LongestStep);
        for (; ; needsSlope = false)
        {
            // Stretching a little leaves no sliver before the stop.
            var end = Time + 1.01 * _length >= stop ? stop : Time + _length;
            _budget.Spend(Time, _step.Stiffness);
            _step.Begin(Time, end, needsSlope);
            var (isGood, factor) = Try(end - Time);

            // A step that a breakpoint cut short is no reason to shorten the next.
            _length = isGood && end == stop && factor >= 1 ? Math.Max(_length, factor * (end - Time)) : factor * (end - Time);
            if (isGood)
            {
                Time = end;
                _memory.Accept();
                _control.Accept(_step.After);
            }

            if (_length <= BreakpointQueue.Rounding(Time) + 1e-300)
            {
                throw Collapse();
            }

            if (isGood)
            {
                return;
            }
        }
    }

    /// <summary>A hundredth of the time in which the state would change by its own size, and little of the run.</summary>
    private double FirstLength(double stop)
    {
        _step.Begin(0, Math.Min(stop, _memory.Shortest), needsSlope: true);
        var scale = Largest(_step.Before) / Largest(_step.FirstSlope);
        return Math.Min(scale > 1e-100 ? 0.01 * scale : double.PositiveInfinity, 1e-4 * _problem.Until);
    }

    private (bool IsGood, double Factor) Try(double length)
    {
        var readsItself = length > _memory.Shortest;
        if (!readsItself)
        {
            _step.Advance();
        }
        else if (!Settle())
        {
            return (false, 0.5);
        }

        var verdict = _control.Judge(_step.Before, _step.After, _step.FifthOrderEstimate, _step.ThirdOrderEstimate);
        if (verdict.IsGood && !readsItself)
        {
            if (!_step.Complete())
            {
                return (false, 0.5);
            }

            Remember();
        }

        return verdict;
    }

    /// <summary>
    /// Repeats a step that is longer than a delay on its own dense output, which gains an order each time, until that stands still.
    /// </summary>
    private bool Settle()
    {
        for (var sweep = 0; sweep < MostSweeps; sweep++)
        {
            _step.Advance();
            if (!_step.Complete())
            {
                return false;
            }

            if (Remember() <= 0.1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Stores the dense output. Returns how far that moved it, in the middle or at the end, in units of the allowed error.
    /// </summary>
    private double Remember()
    {
        var moved = 0.0;
        for (var k = 0; k < _memory.Components.Length; k++)
        {
            var terms = _memory.Trial(k);
            var (component, middle, change) = (_memory.Components[k], DelayMemory.Interpolate(terms, 0.5), terms[1]);
            _step.WriteTerms(component, terms);
            var distance = Math.Max(Math.Abs(DelayMemory.Interpolate(terms, 0.5) - middle), Math.Abs(terms[1] - change));
            moved = Math.Max(moved, distance / _control.Allowed(component, terms[0], terms[0] + terms[1]));
        }

        return moved;
    }

    private ComputationException Collapse() => new(double.IsFinite(Largest(_step.FirstSlope))
        ? $"The run blows up at t = {Time.Show()}: no step is short enough to go on, "
            + $"and the largest value is {Largest(_step.Before).Show(3)}. Check the rates' signs and units, "
            + "and that each stays defined there, or end the run earlier."
        : $"The run stops at t = {Time.Show()}: a rate is not a finite number there. "
            + "Look for a division by 0, an overflow, or a root or logarithm of a negative value.");

    private static double Largest(ReadOnlySpan<double> values)
    {
        var largest = 0.0;
        foreach (var value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }
}
