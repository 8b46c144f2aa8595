using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>How much of the scenario's run a table has to show.</summary>
internal enum Coverage
{
    /// <summary>Every n-th of the scenario's rows, or times of the program's own.</summary>
    AnyRows,

    /// <summary>Each of the scenario's rows, or times of the program's own.</summary>
    WholeRun,

    /// <summary>Exactly the scenario's rows, and every compartment.</summary>
    Suite,
}

/// <summary>The times of a table's rows, and whether they span the scenario's run.</summary>
internal sealed class RowTimes
{
    // A time that was summed step by step may be off by this share of the time between rows.
    private const double SummingError = 1e-4;

    // A time that was kept as a 32-bit float may be off by this share of itself.
    private const double FloatError = 5e-6;

    // Printing moves a time by up to half a unit of its last decimal. The small excess allows for the rounding of doubles.
    private const double HalfUnit = 0.5000001;

    // However few digits a time is printed with, it must lie within this share of the time between rows.
    private const double WidestRounding = 0.25;

    // Uneven times with a number of decimals in this range were rounded in printing. Those with fewer were chosen to be round.
    private const int FewestRoundedDecimals = 2;
    private const int MostRoundedDecimals = 10;

    // Math.Round takes no more decimals than this.
    private const int AllDecimals = 15;

    // A row's number must fit in an int.
    private const double FarthestRow = 1e9;

    private readonly OutputTimes _run;
    private readonly int _lastRow;

    /// <exception cref="InputException">The times are out of order, or the model has no values at them.</exception>
    public RowTimes(AuditedModel audited, IReadOnlyList<double> printed, Coverage coverage)
    {
        _run = audited.Times;
        _lastRow = _run.Count - 1;
        Times = [.. printed];
        var grid = new int[Times.Length];
        var onGrid = 0;
        while (onGrid < grid.Length && RowOf(Times[onGrid]) is { } row)
        {
            grid[onGrid] = row;
            onGrid++;
        }

        if (onGrid == grid.Length && IsRising(grid))
        {
            Grid = grid;
            for (var k = 0; k < grid.Length; k++)
            {
                Times[k] = TimeOf(grid[k]);
            }

            Gap = GapInGrid(grid, everyRow: coverage != Coverage.AnyRows);
            return;
        }

        RequireOwnTimes(audited, coverage, strayRow: Math.Min(onGrid, grid.Length - 1));
        var gaps = Times.Zip(Times.Skip(1), (time, next) => next - time).SkipLast(1).DefaultIfEmpty().ToArray();
        IsEven = gaps.Max() - gaps.Min() <= SummingError * gaps.Max();
        Rounding = IsEven ? 0 : RoundingOf(Times);
        Gap = GapInOwnTimes();
        Notes.Add($"The table has times of its own, and is compared at those: {Times.Length.Show()} rows.");
    }

    /// <summary>Each row's time, without the rounding of its printing if it is one of the scenario's.</summary>
    public double[] Times { get; }

    /// <summary>Each row's number among the scenario's rows, which may lie outside them. Null for times of the program's own.</summary>
    public int[]? Grid { get; }

    /// <summary>How far a time of the program's own may lie from the one that was printed.</summary>
    public double Rounding { get; }

    /// <summary>What is missing, or null.</summary>
    public string? Gap { get; }

    /// <summary>What was left out, though that is allowed.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Whether the rows are evenly spaced, as those of a program with fixed steps are.</summary>
    public bool IsEven { get; } = true;

    /// <summary>The time that a program with fixed steps divides into them.</summary>
    public double Spacing => Grid is null && IsEven && Times.Length > 1 ? Times[1] - Times[0] : _run.Every;

    public static double TimeOf(OutputTimes run, int row) => row == run.Count - 1 ? run.Until : run.Start + row * run.Every;

    public bool IsInRun(double time)
    {
        var roundingError = SummingError * _run.Every + Rounding;
        return time >= _run.Start - roundingError && time <= _run.Until + roundingError;
    }

    private static bool IsRising(int[] grid) => grid.Zip(grid.Skip(1)).All(pair => pair.First < pair.Second);

    private static int DecimalsOf(double time)
    {
        var decimals = 0;
        while (decimals < AllDecimals && Math.Round(time, decimals) != time)
        {
            decimals++;
        }

        return decimals;
    }

    private static double RoundingOf(double[] times)
    {
        // With a fixed number of significant digits, the latest times have the fewest decimals.
        var decimals = times.Where(time => Math.Abs(time) >= Math.Abs(times[^1]) / 2).Max(DecimalsOf);
        return decimals is < FewestRoundedDecimals or > MostRoundedDecimals ? 0 : 0.5 * Math.Pow(10, -decimals);
    }

    private double TimeOf(int row) => TimeOf(_run, row);

    /// <summary>The number of the scenario's row that a printed time stands for, or null if it lies between two rows.</summary>
    private int? RowOf(double time)
    {
        var rowsFromStart = (time - _run.Start) / _run.Every;
        var nearest = Math.Abs(rowsFromStart) < FarthestRow ? (int)Math.Round(rowsFromStart) : 0;
        var distance = Math.Abs(time - (_run.Start + nearest * _run.Every));
        if (distance == 0 && nearest < _lastRow)
        {
            return nearest;
        }

        var printing = Math.Min(HalfUnit * Math.Pow(10, -DecimalsOf(time)), WidestRounding * _run.Every);
        var roundingError = Math.Max(SummingError * _run.Every + FloatError * Math.Abs(time), printing);
        if (Math.Abs(time - _run.Until) <= Math.Min(distance, roundingError))
        {
            return _lastRow;
        }

        // If the run ends between two multiples of the spacing, its last row takes the number of the next multiple. That multiple and
        // all later ones are then numbered one higher, which puts them outside the run.
        var endsBetweenMultiples = _run.Start + _lastRow * _run.Every > _run.Until + roundingError;
        var number = nearest >= _lastRow && endsBetweenMultiples ? nearest + 1 : nearest;
        return distance <= roundingError ? number : null;
    }

    private void RequireOwnTimes(AuditedModel audited, Coverage coverage, int strayRow)
    {
        for (var row = 1; row < Times.Length; row++)
        {
            if (!(Times[row] > Times[row - 1]))
            {
                throw new InputException($"The row for t = {Times[row].Show(12)} follows that "
                    + $"for t = {Times[row - 1].Show(12)}. Give one run, with each time once and in order.");
            }
        }

        var stray = $"The table has a row at t = {Times[strayRow].Show(12)}, but";
        if (audited.IsDiscrete)
        {
            throw new InputException($"{stray} this model has whole steps. Give the step's number as t.");
        }

        if (coverage == Coverage.Suite || !Array.TrueForAll(Times, double.IsFinite))
        {
            throw new InputException($"{stray} the scenario's rows are {_run.Every.Show(12)} apart. Write the solution at those times.");
        }

        if (audited.Right.Stepping is { } steps && !Array.TrueForAll(Times, time => SteppedRun.IsOnStep(time - _run.Start, steps.Dt)))
        {
            throw new InputException($"{stray} the model has values only at its steps, which are {steps.Dt.Show(12)} apart. "
                + "Write the state at those, or change \"stepping\".");
        }
    }

    private string? GapInOwnTimes()
    {
        var inside = Array.FindAll(Times, IsInRun);
        if (inside.Length < 2)
        {
            return $"Fewer than two rows have a time from {_run.Start.Show(12)} to {_run.Until.Show(12)}.";
        }

        NoteRowsOutside(Times.Length - inside.Length);
        if (inside[0] - _run.Start > Math.Max(_run.Every, inside[1] - inside[0]))
        {
            return StartsLate(inside[0]);
        }

        var lastGap = inside[^1] - inside[^2];
        var isCutShort = Times[^1] < _run.Until && _run.Until - inside[^1] > (1 + SummingError) * lastGap;
        return isCutShort ? CutShort(inside[^1]) : null;
    }

    private string? GapInGrid(int[] grid, bool everyRow)
    {
        var inside = Array.FindAll(grid, row => row >= 0 && row <= _lastRow);
        if (inside.Length == 0)
        {
            return grid.Length == 0 ? "The table has no rows." : $"No row has a time from {_run.Start.Show(12)} to {_run.Until.Show(12)}.";
        }

        NoteRowsOutside(grid.Length - inside.Length);

        // A table with every n-th row may leave out the start, and may add the run's last row after a shorter gap.
        var stride = everyRow || inside.Length == 1 ? 1 : inside[1] - inside[0];
        if (inside[0] > (everyRow ? 0 : stride))
        {
            return StartsLate(TimeOf(inside[0]));
        }

        for (var k = 1; k < inside.Length; k++)
        {
            if (inside[k] - inside[k - 1] > stride)
            {
                return $"The table has no row for t = {TimeOf(inside[k - 1] + stride).Show(12)}.";
            }
        }

        if (inside[^1] + stride <= _lastRow)
        {
            var hint = inside[^1] + 1 == _lastRow ? $" Both ends count, which makes {_run.Count.Show()} rows." : "";
            return CutShort(TimeOf(inside[^1])) + hint;
        }

        if (inside.Length < _run.Count)
        {
            Notes.Insert(0, $"The table has {inside.Length.Show()} of the run's {_run.Count.Show()} rows.");
        }

        return null;
    }

    private void NoteRowsOutside(int count)
    {
        if (count > 0)
        {
            Notes.Add($"Rows outside the run, from {_run.Start.Show(12)} to {_run.Until.Show(12)}, are not compared: {count.Show()}.");
        }
    }

    private string StartsLate(double time) => $"The table starts at t = {time.Show(12)}, but the run starts at {_run.Start.Show(12)}.";

    private string CutShort(double time) =>
        $"The table is cut short: it ends at t = {time.Show(12)}, but the run ends at {_run.Until.Show(12)}.";
}
