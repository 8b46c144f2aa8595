namespace Epi.Reference.Auditing;

/// <summary>Adds up a discrete model's terms into the next state, in the right way or in a variant's wrong one.</summary>
internal sealed class DiscreteStep
{
    private const int Size = 4;

    private readonly DiscreteRun _run;
    private readonly Term[] _terms;
    private readonly Variant _variant;
    private readonly double[] _amounts;
    private readonly (int From, int To)[] _factors;
    private readonly int[] _readsNew = new int[Size], _after, _termOrder, _equationOrder;
    private readonly int _eulerSteps, _rungeKuttaSteps;

    public DiscreteStep(DiscreteRun run, Term[] terms, Variant variant)
    {
        (_run, _terms, _variant, _amounts, _after) = (run, terms, variant, new double[terms.Length], new int[terms.Length]);
        (_eulerSteps, _rungeKuttaSteps) =
            ((int)variant.Value(DiscreteRun.EulerSteps, 1), (int)variant.Value(DiscreteRun.RungeKuttaSteps, 0));
        _factors = [.. terms.Select((term, t) => (term.From < 0 ? 0 : variant.Factor(t, term.From), variant.Factor(t, term.To)))];
        Mark(_readsNew, variant.ReadsNew);
        Mark(_after, variant.Staged);
        (_termOrder, _equationOrder) = (InOrder(_after), InOrder(_readsNew));
    }

    public double[] Next(double[] x)
    {
        double[] next = !_variant.ReadsNew.IsEmpty ? InPlace(x) : _rungeKuttaSteps > 0 ? RungeKutta(x) : x;
        for (var step = 0; step < _eulerSteps && _variant.ReadsNew.IsEmpty && _rungeKuttaSteps == 0; step++)
        {
            next = Moved(next, Change(next), 1.0 / _eulerSteps);
        }

        for (var k = 0; k < Size; k++)
        {
            next[k] = _run.Has(Slip.ClampS + k) ? Math.Max(next[k], 0) : _run.Has(Slip.SinglePrecision) ? (float)next[k] : next[k];
        }

        return next;
    }

    private static void Mark(int[] masks, IEnumerable<(int Index, int Bit)> pairs)
    {
        foreach (var (index, bit) in pairs)
        {
            masks[index] |= 1 << bit;
        }
    }

    /// <summary>Each index after those that its mask names. In a cycle, the lowest goes first.</summary>
    private static int[] InOrder(int[] masks)
    {
        var (order, done) = (new int[masks.Length], 0);
        for (var place = 0; place < order.Length; place++)
        {
            var ready = 0;
            while (ready < masks.Length && ((done >> ready & 1) == 1 || (masks[ready] & ~done) != 0))
            {
                ready++;
            }

            order[place] = ready < masks.Length ? ready : int.TrailingZeroCount(~done);
            done |= 1 << order[place];
        }

        return order;
    }

    private static double[] Moved(double[] x, double[] change, double share) =>
        [x[0] + share * change[0], x[1] + share * change[1], x[2] + share * change[2], x[3] + share * change[3]];

    /// <summary>
    /// Each compartment's net change at a state. Given <paramref name="old"/>, the vaccination was computed beforehand from that.
    /// </summary>
    private double[] Change(double[] x, double[]? old = null)
    {
        var change = new double[Size];
        foreach (var t in _termOrder)
        {
            var (term, seen) = (_terms[t], old is not null && _terms[t].Process == "vaccination" ? old : x);
            for (var earlier = 0; _after[t] >> earlier != 0; earlier++)
            {
                if ((_after[t] >> earlier & 1) == 1)
                {
                    Move(earlier, seen = [.. seen]);
                }
            }

            _amounts[t] = term.Amount(_run, seen);
            if (_run.Has(Slip.CapOutflows) && term.From >= 0 && term.Process != "infection")
            {
                _amounts[t] = Math.Min(_amounts[t], Math.Max(0, x[term.From] + change[term.From]));
            }

            Move(t, change);
        }

        return change;
    }

    private void Move(int t, double[] values)
    {
        var (from, to) = (_terms[t].From, _terms[t].To);
        if (_factors[t].From != 0)
        {
            values[from] -= _factors[t].From * _amounts[t];
        }

        if (_factors[t].To != 0)
        {
            values[to] += _factors[t].To * _amounts[t];
        }
    }

    private double[] InPlace(double[] x)
    {
        double[] next = [.. x];
        foreach (var k in _equationOrder)
        {
            double[] seen = [.. x];
            for (var j = 0; j < Size; j++)
            {
                seen[j] = (_readsNew[k] >> j & 1) == 1 ? next[j] : x[j];
            }

            next[k] += Change(seen, _run.Has(Slip.OldVaccination) ? x : null)[k];
        }

        return next;
    }

    /// <summary>The terms as a differential equation over one step, with the delayed ones held.</summary>
    private double[] RungeKutta(double[] x)
    {
        var h = 1.0 / _rungeKuttaSteps;
        for (var step = 0; step < _rungeKuttaSteps; step++)
        {
            var k1 = Change(x);
            var k2 = Change(Moved(x, k1, h / 2));
            var k3 = Change(Moved(x, k2, h / 2));
            var k4 = Change(Moved(x, k3, h));
            x = Moved(Moved(Moved(Moved(x, k1, h / 6), k2, h / 3), k3, h / 3), k4, h / 6);
        }

        return x;
    }
}
