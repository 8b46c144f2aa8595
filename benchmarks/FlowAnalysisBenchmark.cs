using BenchmarkDotNet.Attributes;
using Epi.Reference.Models;

namespace Epi.Reference.Benchmarks;

/// <summary>From a scenario's text to its whole analysis.</summary>
[WarmupCount(1), IterationCount(3)]
public class FlowAnalysisBenchmark
{
    private string _json = "";

    [Params(64, 640)]
    public int Compartments { get; set; }

    [GlobalSetup]
    public void WriteScenario() => _json = AgeStructuredModel.Json(Compartments);

    [Benchmark]
    public Analysis Analyze() => ScenarioFile.Parse(_json).Analyze();
}
