namespace Epi.Reference.Waning;

/// <summary>How a model's daily curve compares with counts, in people.</summary>
/// <param name="Rmse">The root mean square error over the days that have a count.</param>
/// <param name="Peak">The curve's largest value.</param>
/// <param name="PeakDay">The first day with that value, from 0.</param>
internal sealed record CurveMatch(double Rmse, double Peak, int PeakDay)
{
    public static CurveMatch Of(IReadOnlyList<double> curve, IReadOnlyList<(int Day, double Count)> counts)
    {
        var (day, peak) = curve.Index().MaxBy(point => point.Item);
        return new(Math.Sqrt(counts.Average(count => Math.Pow(curve[count.Day] - count.Count, 2))), peak, day);
    }
}
