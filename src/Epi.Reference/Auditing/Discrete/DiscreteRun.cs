using static Epi.Reference.Auditing.DiscreteSubject;

namespace Epi.Reference.Auditing;

/// <summary>One run of a discrete subject with a variant's mistakes: its parameters, its past, and its steps.</summary>
internal sealed class DiscreteRun
{
    /// <summary>Settings in <see cref="Variant.Values"/>.</summary>
    public const string ScheduleShift = "schedule shift", PrehistoryValue = "prehistory";

    /// <inheritdoc cref="ScheduleShift"/>
    public const string EulerSteps = "Euler steps", RungeKuttaSteps = "Runge-Kutta steps";

    private readonly DiscreteSubject _subject;
    private readonly Variant _variant;
    private readonly DiscreteStep _step;
    private readonly List<double> _past = [];
    private readonly double[] _rates;
    private readonly double?[] _replaced;
    private readonly double _incidence, _before;
    private readonly int _switches, _shift, _gainFrom;
    private double[] _state;

    public DiscreteRun(DiscreteSubject subject, Variant variant)
    {
        (_subject, _variant, _state, _rates) = (subject, variant, variant.StartOf(subject), new double[subject.Rates.Length]);
        _switches = variant.Switches.OfType<Slip>().Sum(slip => 1 << (int)slip);
        _replaced = [.. subject.Rates.Select(rate => variant.Values.TryGetValue(rate.Name, out var value) ? value : (double?)null)];
        (D1, D2) = ((int)variant.Value("d1", subject.Delays.D1), (int)variant.Value("d2", subject.Delays.D2));
        (_gainFrom, _shift) = ((int)variant.Value("gainFrom", subject.Delays.GainFrom), (int)variant.Value(ScheduleShift, 0));
        _incidence = variant.Value(Variant.IncidenceFactor, 1);
        _before = variant.Value(PrehistoryValue, subject.HoldsStart != Has(Slip.OtherPrehistory) ? _state[subject.Remembered] : 0);
        _step = new(this, subject.Terms, variant);
    }

    public int Step { get; private set; }

    public int D1 { get; }

    public int D2 { get; }

    /// <summary>A parameter's value at this step, by its place.</summary>
    public double this[int parameter] => _rates[parameter];

    public bool Has(Slip slip) => (_switches >> (int)slip & 1) == 1;

    /// <summary>Steps 0 to the subject's last.</summary>
    public IEnumerable<double[]> Rows()
    {
        for (; ; Step++)
        {
            yield return Has(Slip.ClampOnlyOutput) ? [.. _state.Select(value => Math.Max(value, 0))] : _state;
            if (Step == _subject.LastRow)
            {
                yield break;
            }

            _past.Add(Step == 0 && Has(Slip.StartNotStored) ? _before : _state[_subject.Remembered]);
            for (var k = 0; k < _rates.Length; k++)
            {
                _rates[k] = k == Gain ? GainAt(Step) : Rate(k, Step);
            }

            _state = _step.Next(_state);
        }
    }

    /// <summary>Goes on from another state.</summary>
    public void Replace(double[] state) => _state = state;

    public double GainAt(int step) => Math.Max(step, 0) >= _gainFrom ? Rate(Gain, Math.Max(step, 0)) : 0;

    /// <summary>The remembered compartment, some steps ago.</summary>
    public double Past(int lag)
    {
        var step = Step - lag;
        var wrapped = step >= 0 ? (Has(Slip.PresentValue) ? Step : step)
            : Has(Slip.WrappedToRun) ? (step % _past.Count + _past.Count) % _past.Count
            : Has(Slip.WrappedToArray) ? step + _subject.LastRow + 1
            : -1;
        return wrapped < 0 ? _before : wrapped < _past.Count ? _past[wrapped] : 0;
    }

    /// <summary>The infections that one part of the force causes.</summary>
    public double Infections(double[] x, double part)
    {
        var scale = _variant.IncidenceDivisions == 0
            ? _incidence
            : _incidence * Math.Pow(x[S] + x[E] + x[I] + x[R], -_variant.IncidenceDivisions);
        var force = scale * (this[Beta] * x[I] + this[BetaE] * x[E]);
        var share = force == 0 ? 1
            : Has(Slip.CancellingExp) ? (1 - Math.Exp(-force)) / force
            : Has(Slip.ForceAsProbability) ? Arithmetic.Scalar.OneMinusExp(force) / force
            : Has(Slip.CapInfections) && force > 1 ? 1 / force
            : 1;
        return share * scale * part * x[S];
    }

    private double Rate(int parameter, int step)
    {
        var rate = _replaced[parameter] ?? _subject.Rates[parameter].Values[Math.Max(0, step + _shift)];
        var isProbability = _switches != 0 && parameter switch
        {
            Beta or BetaE => Has(Slip.BetasAsProbabilities),
            Mu => Has(Slip.MuAsProbability),
            Gamma => Has(Slip.GammaAsProbability),
            Gain => Has(Slip.GainAsProbability),
            _ => false,
        };
        return isProbability ? Arithmetic.Scalar.OneMinusExp(rate) : Has(Slip.SinglePrecision) ? (float)rate : rate;
    }
}
