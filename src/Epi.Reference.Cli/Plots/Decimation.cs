using OxyPlot;

namespace Epi.Reference.Cli.Plots;

/// <summary>Drops the points of a drawn line that make no visible difference.</summary>
internal static class Decimation
{
    private const double Tolerance = 0.1;

    public static IReadOnlyList<ScreenPoint> Thin(IList<ScreenPoint> points) => Straighten(Envelope(points));

    /// <summary>Of each run of points within one pixel column, keeps the ends and the extremes: no spike is lost.</summary>
    private static List<ScreenPoint> Envelope(IList<ScreenPoint> points)
    {
        var kept = new List<ScreenPoint>();
        for (int first = 0, next; first < points.Count; first = next)
        {
            var (low, high) = (first, first);
            for (next = first + 1; next < points.Count && Math.Floor(points[next].X) == Math.Floor(points[first].X); next++)
            {
                low = points[next].Y < points[low].Y ? next : low;
                high = points[next].Y > points[high].Y ? next : high;
            }

            kept.AddRange(new[] { first, low, high, next - 1 }.Distinct().Order().Select(index => points[index]));
        }

        return kept;
    }

    /// <summary>The Ramer-Douglas-Peucker rule.</summary>
    private static List<ScreenPoint> Straighten(List<ScreenPoint> points)
    {
        var keep = new bool[points.Count];
        var stretches = new Stack<(int From, int To)>(points.Count > 0 ? [(0, points.Count - 1)] : []);
        while (stretches.TryPop(out var stretch))
        {
            var (from, to) = stretch;
            keep[from] = keep[to] = true;
            var (farthest, distance) = (from, Tolerance);
            for (var k = from + 1; k < to; k++)
            {
                var away = points[k].DistanceTo(ScreenPointHelper.FindPointOnLine(points[k], points[from], points[to]));
                (farthest, distance) = away > distance ? (k, away) : (farthest, distance);
            }

            if (farthest != from)
            {
                stretches.Push((from, farthest));
                stretches.Push((farthest, to));
            }
        }

        return [.. points.Where((_, index) => keep[index])];
    }
}
