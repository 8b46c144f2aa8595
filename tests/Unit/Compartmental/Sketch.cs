using System.Globalization;
using Epi.Reference.Compartmental;
using Epi.Reference.Models;

namespace Epi.Reference.Tests.Unit.Compartmental;

/// <summary>Models in shorthand. A star marks an infected compartment; "S > R: rate" is a flow, and "S >> I: rate" an infection.</summary>
[ShouldlyMethods]
internal static class Sketch
{
    public static CompartmentalModel Model(string compartments, string parameters, params string[] flows) => new(
        Words(compartments).Select(name => name.TrimEnd('*')),
        Words(compartments).Where(name => name.EndsWith('*')).Select(name => name.TrimEnd('*')),
        Values(parameters)!,
        flows.Select(Flow));

    /// <summary>Deaths at the rate b from each of these compartments.</summary>
    public static IEnumerable<string> Deaths(string compartments) => Words(compartments).Select(name => $"{name} > : b*{name}");

    public static CompartmentalAnalysis Analyze(
        this CompartmentalModel model, string? initial = null, string? diseaseFree = null, string? history = null) =>
        new CompartmentalScenario(model, Values(initial), null, Values(history), Values(diseaseFree)).Analyze();

    public static IReadOnlyList<double> StateAt(this CompartmentalModel model, double time, string initial, string? history = null) =>
        new CompartmentalScenario(model, Values(initial), new(time, time, 1e-11), Values(history)).Simulate().Last().Values;

    public static IEnumerable<string> Failures(this Analysis analysis) =>
        analysis.Theorems.SelectMany(theorem => theorem.Hypotheses).Where(hypothesis => hypothesis.Holds != true)
            .Select(failed => $"{failed.Statement}: {failed.Detail}");

    /// <summary>The default is the relative step at which Newton's method stops, times ten.</summary>
    public static void ShouldBeNear(this double value, double expected, double relative = 1e-9) =>
        value.ShouldBe(expected, relative * Math.Abs(expected));

    public static void ShouldBeAt(this Equilibrium? point, Stability stability, params double[] state)
    {
        point.ShouldNotBeNull().State.Count.ShouldBe(state.Length);
        foreach (var (value, expected) in point.State.Values.Zip(state))
        {
            value.ShouldBeNear(expected);
        }

        point.Stability.ShouldBe(stability);
    }

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static Dictionary<string, double>? Values(string? text) =>
        text is null ? null : Words(text).Select(word => word.Split('='))
            .ToDictionary(pair => pair[0], pair => double.Parse(pair[1], CultureInfo.InvariantCulture));

    private static Flow Flow(string text)
    {
        var parts = text.Split(':', 2);
        string?[] ends = [.. parts[0].Split('>').Select(end => end.Trim() is "" ? null : end.Trim())];
        return new(ends[0], ends[^1], parts[1].TrimStart(), Infection: ends.Length == 3);
    }
}
