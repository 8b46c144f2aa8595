namespace Epi.Reference.Auditing;

/// <summary>A candidate's values, as it would write them, beside one of the table's rows.</summary>
internal sealed record CandidateRow(int Row, double[] Values);

/// <summary>
/// Runs candidates and compares them with the table. A run ends at the first row that it misses, so most runs cost little.
/// </summary>
internal sealed class CandidateTester
{
    // A candidate's extra tolerance is relative to the value plus this share of its compartment's peak, so it does not vanish near
    // 0.
    private const double ExtraToleranceOfPeak = 0.1;

    // A run with a value above this has blown up: the product of three such values would overflow.
    private const double BlownUp = 1e100;

    private readonly CandidateRun _runs;

    // Most candidates keep time alike, so the latest result of TimesOf is kept with the timing that it was made for.
    private (double LabelShift, double ClockShift, double Pace) _timing = (double.NaN, 0, 0);
    private double[] _times = [];
    private int _firstRow;

    public CandidateTester(Comparison comparison)
    {
        Comparison = comparison;
        var observed = comparison.Observed;
        int RowsBeforeBlowUp(int k) => observed.Values[k].TakeWhile(value => Math.Abs(value) < BlownUp).Count();
        UsableRows = observed.Given.Min(RowsBeforeBlowUp);
        _runs = new(comparison.Audited, Work);
    }

    public Comparison Comparison { get; }

    public AuditedModel Audited => Comparison.Audited;

    public ObservedRun Observed => Comparison.Observed;

    public WorkMeter Work { get; } = new();

    /// <summary>How many of the table's rows come before the first NaN, or the first value of a run that has blown up.</summary>
    public int UsableRows { get; }

    public int FirstWrongRow => Comparison.FirstWrong?.Row ?? 0;

    /// <summary>The first of the table's rows that lie within a candidate's run, and the time on its own clock at each.</summary>
    public (int FirstRow, double[] Times) TimesOf(Candidate candidate)
    {
        if (_timing != (candidate.LabelShift, candidate.ClockShift, candidate.Pace))
        {
            var rows = Comparison.Rows;
            var start = Audited.Times.Start;
            bool IsInRun(double time) => rows.IsInRun(time - candidate.LabelShift);
            double OnClock(double time) => start + candidate.ClockShift + Math.Max(0, time - candidate.LabelShift - start) * candidate.Pace;
            _timing = (candidate.LabelShift, candidate.ClockShift, candidate.Pace);
            _firstRow = Array.FindIndex(rows.Times, IsInRun);
            _times = [.. rows.Times.Where(IsInRun).Select(OnClock)];
        }

        return (_firstRow, _times);
    }

    /// <summary>A candidate's rows. They end early if a mistake makes the model invalid, or blows it up.</summary>
    public IEnumerable<CandidateRow> Rows(Candidate candidate)
    {
        var (row, times) = TimesOf(candidate);
        if (times.Length == 0 || !(candidate.Pace > 0))
        {
            yield break;
        }

        using var states = States(candidate, times).GetEnumerator();
        while (TryMove(states))
        {
            yield return new(row, candidate.AsWritten(states.Current));
            row++;
        }
    }

    public bool Reproduces(Candidate candidate, double allowanceFactor = 1) => MatchingRows(candidate, allowanceFactor) == Observed.Count;

    /// <summary>
    /// The number of rows before the first that the candidate misses by more than <paramref name="allowanceFactor"/> times what is allowed.
    /// </summary>
    public int MatchingRows(Candidate candidate, double allowanceFactor = 1)
    {
        var (firstRow, times) = TimesOf(candidate);

        // A shift of time that moves most rows, or all usable rows, out of the run leaves too little to compare.
        if (2 * times.Length <= Math.Min(Observed.Count, Audited.Times.Count) || firstRow >= UsableRows)
        {
            return 0;
        }

        var next = firstRow;
        foreach (var (row, values) in Rows(candidate))
        {
            // Rows after a blow-up are not compared, since they depend on the order of the program's arithmetic.
            if (row >= UsableRows && row > FirstWrongRow)
            {
                return Observed.Count;
            }

            foreach (var k in Observed.Given)
            {
                var distance = Math.Abs(Difference(candidate, row, k, values[k]));
                if (!(distance <= allowanceFactor * Allowed(candidate, row, k, values[k])))
                {
                    return row;
                }
            }

            next = row + 1;
        }

        var hasAllRows = next == firstRow + times.Length;
        var blowsUpWithTable = next > FirstWrongRow && next == UsableRows;
        return hasAllRows || blowsUpWithTable ? Observed.Count : next;
    }

    /// <summary>The table's value less the candidate's.</summary>
    public double Difference(Candidate candidate, int row, int compartment, double value)
    {
        // A value that is cut off is on average half a digit nearer to zero.
        var cutOff = candidate.IsTruncated ? Math.CopySign(Comparison.Rounding(row, compartment), value) : 0;
        return Observed.Values[compartment][row] - (value - cutOff);
    }

    /// <summary>The tolerance in the candidate's units, the table's rounding, and the candidate's extra tolerance.</summary>
    public double Allowed(Candidate candidate, int row, int compartment, double value)
    {
        var scale = Math.Abs(candidate.OutputScale) * candidate.StartScale;
        var extraTolerance = candidate.ExtraTolerance * (Math.Abs(value) + ExtraToleranceOfPeak * scale * Comparison.Peaks[compartment]);
        return Comparison.Allowed(row, compartment, value, scale) + extraTolerance;
    }

    private static bool TryMove(IEnumerator<double[]> states)
    {
        try
        {
            return states.MoveNext();
        }
        catch (Exception error) when (error is InputException or ComputationException)
        {
            return false;
        }
    }

    // This is an iterator so that an error in compiling the candidate is thrown at the first row, where TryMove catches it.
    private IEnumerable<double[]> States(Candidate candidate, double[] times)
    {
        foreach (var state in _runs.States(candidate, times))
        {
            yield return state;
        }
    }
}
