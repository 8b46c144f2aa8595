using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>Another program's trajectory, in order of time. <c>Values[k][row]</c> is compartment k, and may be NaN.</summary>
internal sealed record ObservedRun(IReadOnlyList<double> Times, IReadOnlyList<IReadOnlyList<double>> Values)
{
    private int? _finiteRows;

    /// <summary>How the values were rounded when they were written; null for exact doubles.</summary>
    public PrintedDigits? Digits { get; init; }

    public int Count => Times.Count;

    /// <summary>How many rows come before the first NaN or infinity.</summary>
    public int FiniteRows => _finiteRows ??= Values.Min(column => column.TakeWhile(double.IsFinite).Count());

    public static ObservedRun From(IEnumerable<TrajectoryRow> rows, IReadOnlyList<string> compartments)
    {
        var (times, values) = (new List<double>(), compartments.Select(_ => new List<double>()).ToArray());
        foreach (var row in rows)
        {
            if (row.Values.Count != values.Length)
            {
                throw new InputException(
                    $"The row at t = {row.Time.Show()} has {row.Values.Count} values. "
                        + $"Give one for each of {string.Join(", ", compartments)}.");
            }

            if ((times.Count + 1L) * values.Length > Limits.AuditedValues)
            {
                throw new InputException(
                    $"The trajectory has more than the limit of {Limits.AuditedValues.Show()} values. End it at the scenario's last row, "
                        + "or keep every n-th row.");
            }

            times.Add(row.Time);
            for (var k = 0; k < values.Length; k++)
            {
                values[k].Add(row.Values[k]);
            }
        }

        return new(times, values);
    }
}
