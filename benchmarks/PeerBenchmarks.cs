using BenchmarkDotNet.Attributes;

namespace Epi.Reference.Benchmarks;

/// <summary>The time and memory of compare.py's workloads, at the stated size and at ten times that.</summary>
[MemoryDiagnoser]
#pragma warning disable CA1822 // BenchmarkDotNet needs instance methods.
public class PeerBenchmarks
{
    [Benchmark, Arguments(256), Arguments(810)]
    public double Sweep(int size) => Workloads.SumOfPeaks(size);

    [Benchmark, Arguments(200), Arguments(2000)]
    public IReadOnlyList<double> Seasonal(int size) => Workloads.SeasonalEnd(size);

    [Benchmark, Arguments(200), Arguments(2000)]
    public IReadOnlyList<double> Flows(int size) => Workloads.FlowsEnd(size);
}
