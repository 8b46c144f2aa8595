using System.Diagnostics;
using System.Globalization;
using Epi.Reference.Compartmental;
using Epi.Reference.Flows;
using Epi.Reference.Models;

namespace Epi.Reference.Benchmarks;

/// <summary>Our side of the rows in compare.py. It is timed as the peers are, by the best of many single runs.</summary>
internal static class PeerTiming
{
    // The runtime optimizes a method only after it has run for a while, so the runs go on well past that.
    private const int FewestRuns = 3;
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(3);

    private static readonly Lazy<CompartmentalScenario> Hospital =
        new(() => (CompartmentalScenario)ScenarioFile.Load(Path.Combine(AppContext.BaseDirectory, "hospital.json")));

    /// <summary>Prints the least seconds for a run. The setting is the side of a grid, a number of years, or a tolerance.</summary>
    public static void PrintTime(string name, double setting)
    {
        Func<object> run = name switch
        {
            "Sweep" => () => Workloads.SumOfPeaks((int)setting),
            "Seasonal" => () => Workloads.SeasonalEnd((int)setting),
            "Flows" => () => Workloads.FlowsEnd((int)setting),
            _ => () => HospitalRows(setting),
        };
        Print([LeastSeconds(run)]);
    }

    /// <summary>Prints a line for each tolerance, with all the values of the hospital model's run, row after row.</summary>
    public static void PrintHospitalRuns(IEnumerable<double> tolerances)
    {
        foreach (var tolerance in tolerances)
        {
            Print(HospitalRows(tolerance).SelectMany(row => row.Values));
        }
    }

    private static List<TrajectoryRow> HospitalRows(double tolerance)
    {
        var scenario = Hospital.Value;
        var times = new OutputTimes(scenario.Times!.Until, scenario.Times.Every, tolerance);
        return [.. FlowRun.Rows(scenario.Model, scenario.Initial!, scenario.History!, times)];
    }

    private static double LeastSeconds(Func<object> run)
    {
        var least = double.PositiveInfinity;
        var total = Stopwatch.StartNew();
        for (var runs = 0; runs < FewestRuns || total.Elapsed < Duration; runs++)
        {
            var start = Stopwatch.GetTimestamp();
            run();
            least = Math.Min(least, Stopwatch.GetElapsedTime(start).TotalSeconds);
        }

        return least;
    }

    private static void Print(IEnumerable<double> values) =>
        Console.WriteLine(string.Join(' ', values.Select(value => value.ToString(CultureInfo.InvariantCulture))));
}
