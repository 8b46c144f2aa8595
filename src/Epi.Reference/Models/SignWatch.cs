namespace Epi.Reference.Models;

/// <summary>
/// Watches the rows of a run in continuous time, and warns once of each compartment that is negative by more than the solver's error.
/// </summary>
internal static class SignWatch
{
    public static IEnumerable<TrajectoryRow> Over(
        IEnumerable<TrajectoryRow> rows, IReadOnlyList<string> names, double tolerance, Action<string>? warn, Func<string, string> cause)
    {
        var (warned, size) = (new bool[names.Count], 0.0);
        foreach (var row in rows)
        {
            size = warn is null ? 0 : Math.Max(size, row.Values.Sum(Math.Abs));
            for (var k = 0; warn is not null && k < names.Count; k++)
            {
                if (row.Values[k] < -Math.Min(100 * tolerance, 1e-4) * size && !warned[k])
                {
                    warned[k] = true;
                    warn(
                        $"{names[k]} is negative at t = {row.Time.Show()} ({row.Values[k].Show()}), and is not clamped. {cause(names[k])}");
                }
            }

            yield return row;
        }
    }
}
