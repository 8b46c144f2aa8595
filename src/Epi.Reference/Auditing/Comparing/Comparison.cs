namespace Epi.Reference.Auditing;

/// <summary>Sets an observed table beside the reference's run, or beside a run with mistakes in it.</summary>
internal sealed class Comparison
{
    private readonly double _absolute, _relative;

    public Comparison(Subject subject, ObservedRun observed, AuditTolerance tolerance)
    {
        (Subject, Observed) = (subject, observed);
        (_absolute, _relative) =
            (tolerance.Absolute ?? subject.DefaultTolerance.Absolute, tolerance.Relative ?? subject.DefaultTolerance.Relative);
        Grid = [.. observed.Times.Select(subject.RowOf)];
        if (Enumerable.Range(0, Grid.Length).Skip(1).FirstOrDefault(row => Grid[row] <= Grid[row - 1]) is > 0 and var late)
        {
            throw new InputException($"The row for t = {observed.Times[late].Show(12)} follows that "
                + $"for t = {observed.Times[late - 1].Show(12)}. Give one run, with each time once and in order.");
        }
    }

    public Subject Subject { get; }

    public ObservedRun Observed { get; }

    /// <summary>Each observed row's number among the scenario's rows. It may lie outside them.</summary>
    public int[] Grid { get; }

    public AuditTolerance Tolerance => new() { Absolute = _absolute, Relative = _relative };

    /// <summary>The cost of the runs so far, in discrete steps or their worth.</summary>
    public long Work { get; private set; }

    /// <summary>A variant's values beside each observed row. It ends early if the variant cannot be run. The lists may be reused.</summary>
    public IEnumerable<(int Row, IReadOnlyList<double> Values)> Rows(Variant variant)
    {
        var run = Subject.Run(variant).Select(values =>
        {
            Work += Subject.CostOfRow;
            return variant.AsWritten(values);
        });
        Work += Subject.CostOfStart;
        using var rows = Align(run, variant.RowShift).GetEnumerator();
        while (TryMove(rows))
        {
            yield return rows.Current;
        }
    }

    /// <summary>
    /// The first observed row that the variant misses by more than <paramref name="room"/> times what is allowed; the number of rows if it
    /// reproduces them all.
    /// </summary>
    public int Reach(Variant variant, double room = 1)
    {
        var (next, compared) = (0, 0);
        foreach (var (row, values) in Rows(variant))
        {
            for (var k = 0; k < values.Count; k++)
            {
                // A run that overflows reproduces a table that overflows from the same row on.
                if (!(Math.Abs(Ratio(row, k, values[k], variant)) <= room)
                    && (double.IsFinite(values[k]) || double.IsFinite(Observed.Values[k][row])))
                {
                    return row;
                }
            }

            (next, compared) = (row + 1, compared + 1);
        }

        // Shifting most rows out of the run would reproduce anything.
        var isWhole = next == Observed.Count || Grid[next] - variant.RowShift > Subject.LastRow;
        return isWhole && 2 * compared > Math.Min(Observed.Count, Subject.LastRow + 1) ? Observed.Count : isWhole ? 0 : next;
    }

    /// <summary>The observed value less the expected one, as a multiple of what is allowed; infinite for a NaN.</summary>
    public double Ratio(int row, int compartment, double expected, Variant? variant = null)
    {
        var actual = Observed.Values[compartment][row];
        var ratio = actual == expected ? 0 : (actual - expected) / Allowed(row, compartment, expected, variant);
        return double.IsNaN(ratio) ? double.PositiveInfinity : ratio;
    }

    /// <summary>The tolerance, the table's rounding, and a variant's slack.</summary>
    public double Allowed(int row, int compartment, double expected, Variant? variant = null)
    {
        var scale = variant is null ? 1 : Math.Abs(variant.OutputScale * variant.StartScale);
        return _absolute * scale + _relative * Math.Abs(expected)
            + (Observed.Digits?.Allowance(compartment, Observed.Values[compartment][row]) ?? 0)
            + (variant?.Slack ?? 0) * (Math.Abs(expected) + 0.01 * Subject.Size * scale) + double.Epsilon;
    }

    /// <summary>Those rows of a run that the table has too, each with its place in the table.</summary>
    public IEnumerable<(int Row, IReadOnlyList<double> Values)> Align(IEnumerable<IReadOnlyList<double>> run, int shift = 0)
    {
        var (row, index) = (Array.FindIndex(Grid, number => number >= shift), shift);
        foreach (var values in row < 0 ? [] : run.Take(Subject.LastRow + 1))
        {
            if (Grid[row] == index++)
            {
                yield return (row, values);
                if (++row == Grid.Length)
                {
                    yield break;
                }
            }
        }
    }

    private static bool TryMove<T>(IEnumerator<T> rows)
    {
        try
        {
            return rows.MoveNext();
        }
        catch (Exception error) when (error is InputException or ComputationException)
        {
            // A mistake may make the model invalid, or blow it up. It then explains nothing from here on.
            return false;
        }
    }
}
