using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Epi.Reference.Benchmarks;

// The scenario itself, for timing the tool as a whole command.
if (args is ["age-model", var size] && int.TryParse(size, CultureInfo.InvariantCulture, out var compartments))
{
    Console.WriteLine(AgeStructuredModel.Json(compartments));
    return;
}

// In process, because a separate build for each benchmark takes longer than the benchmarks do.
var job = Job.ShortRun.WithWarmupCount(1).WithToolchain(InProcessEmitToolchain.Instance).AsDefault();
BenchmarkSwitcher.FromAssembly(typeof(AgeStructuredModel).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
