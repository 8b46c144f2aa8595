using Epi.Reference.Figures;
using Epi.Reference.Numerics;

namespace Epi.Reference.TwoDose;

/// <summary>Our own figures, on how much vaccination the delays allow.</summary>
internal static class GainFigures
{
    private const string StabilityLimit = "K*", Repaired = "A3(ii) repaired";

    private static Doses<double> Doses => TwoDoseCases.Case("fig2").Model.Doses;

    public static Figure Bounds() => new(
        "The sufficient bounds on the gain, beside the exact limit K*",
        "Section 5's doses, with the recruitment factor a varied. Every valid bound lies below K*, and A1(i) comes closest. S turns negative "
        + "at far smaller gains, even without infection. A3(ii) as printed lies above K*, so it admits unstable gains. "
        + "A3(i) with σ = 1 equals A1(ii). A3(ii) has σ = (1 + a)/2 and its best constants.",
        AgainstA(
            "Valid bounds", "", Enumerable.Range(25, 26).Select(k => k / 50.0),
            (StabilityLimit, (bounds, _) => bounds.StabilityLimit),
            ("A1(i)", (bounds, _) => bounds.TheoremA1i),
            ("A1(ii) and A3(i)", (bounds, _) => bounds.TheoremA1ii),
            (Repaired, (bounds, sigma) => bounds.TheoremA3iiRepaired(sigma)),
            ("non-negativity limit", (bounds, _) => bounds.NonNegativeLimit)),
        AgainstA(
            "A3(ii) as printed and repaired", " (near 1)", Enumerable.Range(475, 25).Select(k => k / 500.0),
            (StabilityLimit, (bounds, _) => bounds.StabilityLimit),
            ("A3(ii) as printed", (bounds, sigma) => bounds.TheoremA3iiAsPrinted(sigma)),
            (Repaired, (bounds, sigma) => bounds.TheoremA3iiRepaired(sigma))) with
        { LogY = true });

    public static Figure Roots()
    {
        var (doses, limit) = (Doses, new GainBounds(1, Doses).StabilityLimit!.Value);
        Panel At(string name, double gain)
        {
            var roots = PolynomialRoots.Find(new DelayedRecursion<double>(1, gain, doses).CharacteristicPolynomial);
            var panel = RootPlot.AgainstUnitCircle($"K = {name}: largest modulus {roots.Max(root => root.Value.Magnitude).Show(4)}", roots);
            Column Rename(Column column) => column with { Name = $"{column.Name} ({name})" };
            var (points, circle) = (panel.Curves[0], panel.Curves[1]);
            return panel with { Curves = [points with { X = Rename(points.X), Y = Rename(points.Y) }, circle] };
        }

        return new(
            "The roots of the delayed recursion below, at and above K*",
            $"Section 5's doses, with a = 1. At K* = {limit.Show(10)}, the pair of roots nearest to 1 crosses the unit circle. "
            + "Past it, S swings ever wider, even without infection.",
            At("K*/4", limit / 4), At("K*", limit), At("4K*", 4 * limit));
    }

    public static Figure Overdrawn()
    {
        const int From = 85, To = 150;
        var runs = SimulationRuns.ByStartDay;
        var late = TwoDosePanels.Excerpt(runs[1..], "S", $"days {From}-{To}", Enumerable.Range(From, To - From + 1), step => step.State.S);
        var days = late.Curves[0].X;
        return new(
            "Figure 3's later starts take S below 0",
            "The doses are sized for the S of 7 and 21 days before, which the outbreak has since drained. So (15) fails, and S is negative "
            + string.Join(" and ", runs.Skip(1).Select(run => $"from day {run.Scenario.FirstOverdrawnDay()} for the start on day {run.Scenario.Model.GainFrom}"))
            + $". {TwoDoseFigures.StartDayReading}",
            TwoDosePanels.Susceptible(runs),
            late with { Curves = [.. late.Curves, new("zero", days, Column.Of("zero", days.Values.Select(_ => 0.0)), CurveStyle.Guide)] });
    }

    /// <summary>Each bound is given σ = (1 + a)/2. One that does not apply leaves a gap.</summary>
    private static Panel AgainstA(string title, string suffix, IEnumerable<double> values, params (string Name, Func<GainBounds, double, double?> Of)[] curves)
    {
        var (a, doses) = (Column.Of($"a{suffix}", values), Doses);
        var points = a.Values.Select(value => (Bounds: new GainBounds(value, doses), Sigma: (1 + value) / 2)).ToList();
        Curve Plot(string name, Func<GainBounds, double, double?> bound) =>
            new(name, a, Column.Of(name + suffix, points.Select(point => bound(point.Bounds, point.Sigma) ?? double.NaN)));
        return new("Recruitment factor a", "Gain K", [.. curves.Select(curve => Plot(curve.Name, curve.Of))]) { Title = title };
    }
}
