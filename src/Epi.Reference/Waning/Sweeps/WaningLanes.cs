using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;
using Epi.Reference.Sweeps;

namespace Epi.Reference.Waning;

/// <summary>
/// Runs of the waning model in lanes: the same equations as <see cref="WaningModel{T}.Run"/>, in a loop that keeps the state in registers.
/// </summary>
/// <remarks>A method has room for one step only: with more of them in one loop, the compiler stops inlining the operators.</remarks>
internal ref struct WaningLanes<T>
    where T : unmanaged, ILanes<T>
{
    public Tally<T> Tally;

    private readonly WaningModel<T> _model;
    private readonly bool _detailed;
    private readonly int _d1;
    private readonly bool _isEndless;
    private readonly bool _looksAhead;
    private readonly Span<T> _weights;
    private readonly Span<T> _losses;

    // If every term of every window has the same weight, R is multiplied by it once, as it is stored, and the weights are all 1.
    private readonly bool _storesProducts;
    private readonly T _storedFactor;

    private SlidingPast<T> _past;
    private Rates _rates;
    private T _endlessLoss;

    public WaningLanes(WaningModel<T> model, Seir<T> start, AlignedBuffer<T> buffer, bool detailed)
    {
        var law = model.Law;
        Tally = new(start);
        _model = model;
        _detailed = detailed;
        _d1 = law.D1;
        _isEndless = law.D2 is null;
        _looksAhead = !_isEndless && _d1 >= LossesAhead.Steps - 1;
        _storesProducts = law.Shape == WaningShape.Constant && law.Weight.IsConstant;
        _storedFactor = _storesProducts ? law.Weight.Limit : T.One;

        var weightCount = (law.D2 ?? 0) + 1;
        var lagCount = _d1 + weightCount;
        var memory = buffer.Take(weightCount + LossesAhead.Steps + SlidingPast<T>.MemoryFor(lagCount));
        _weights = memory[..weightCount];
        _weights.Fill(T.One);

        var recoveredBefore = model.RecoveredBeforeStart(start);
        _losses = memory.Slice(weightCount, LossesAhead.Steps);
        _endlessLoss = _isEndless ? law.LossRate * recoveredBefore : T.Zero;
        _past = new(memory[(weightCount + LossesAhead.Steps)..], lagCount, _storedFactor * recoveredBefore);
    }

    /// <summary>Sets the parameters to those of the step from <paramref name="step"/>.</summary>
    public void UseParametersAt(int step)
    {
        var law = _model.Law;
        if (!_storesProducts && step < law.VaryingSteps)
        {
            WaningLaw<T>.WriteWeights(law.Shape, law.Weight[step], law.Epsilon[step], _weights);
        }

        _rates = new(_model.Beta, _model.BetaE, _model.Mu, _model.Gamma, _model.GainAt(step));
    }

    /// <summary>Takes a stretch of steps in which no parameter changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance(int from, int end)
    {
        // R of step end − k has place k. The first is stored afresh, because the check for troughs may have changed it.
        var steps = end - from;
        var past = _past.Extend(steps);
        past[steps] = _storedFactor * Tally.State.R;

        var singleSteps = _looksAhead ? steps % LossesAhead.Steps : steps;
        if (steps > singleSteps)
        {
            TakeBatches(past[singleSteps..], steps - singleSteps, end - singleSteps);
        }

        if (singleSteps > 0)
        {
            TakeSingleSteps(past, singleSteps, end);
        }
    }

    /// <summary>Takes steps in batches whose losses are known beforehand. Like the past, they run from the last step backwards.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TakeBatches(Span<T> past, int steps, int end)
    {
        const int batch = LossesAhead.Steps;
        var x = Tally.State;
        var peak = Tally.Peak;
        var losses = _losses[..batch];
        for (var place = steps - batch; place >= 0; place -= batch)
        {
            var windows = past.Slice(place + 1 + _d1, _weights.Length + batch - 1);
            if (_storesProducts)
            {
                LossesAhead.Add(windows, losses);
            }
            else
            {
                LossesAhead.Weigh(_weights, windows, losses);
            }

            // These are read after the sums, because AVX2 has too few registers for both.
            var rates = _rates;
            var storedFactor = _storedFactor;
            var stored = past.Slice(place, batch);
            for (var k = batch - 1; k >= 0; k--)
            {
                x = rates.Step(x, losses[k]);
                stored[k] = storedFactor * x.R;
                peak = Measure(x, end - place - k, peak);
            }
        }

        Tally.State = x;
        Tally.Peak = peak;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void TakeSingleSteps(Span<T> past, int steps, int end)
    {
        var rates = _rates;
        var storedFactor = _storedFactor;
        var x = Tally.State;
        var peak = Tally.Peak;
        var lost = _endlessLoss;
        var weights = _weights;
        for (var place = steps - 1; place >= 0; place--)
        {
            var window = past.Slice(place + 1 + _d1, weights.Length);
            lost = _isEndless ? WaningEquations.EndlessLoss(weights[0], window[0], lost) : WaningEquations.LossOfImmunity(weights, window);
            x = rates.Step(x, lost);
            past[place] = storedFactor * x.R;
            peak = Measure(x, end - place, peak);
        }

        Tally.State = x;
        Tally.Peak = peak;
        _endlessLoss = lost;
    }

    /// <summary>Takes note of the state at a step, and returns the new peak.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Measure(Seir<T> x, int step, T peak)
    {
        if (_detailed)
        {
            Tally.Detail(x, step, peak);
        }

        return T.Max(peak, x.I);
    }

    /// <summary>What a step reads besides the state. A loop copies it to a local, so that it can stay in registers.</summary>
    private readonly struct Rates(T beta, T betaE, T mu, T gamma, T gain)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Seir<T> Step(Seir<T> x, T lost) =>
            WaningEquations.Step(x, beta, betaE, mu, gamma, WaningEquations.Vaccination(gain, x), lost);
    }
}
