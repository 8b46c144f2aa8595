using System.Globalization;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Epi.Reference.Benchmarks;

// Prints the age-structured scenario, so that the tool can be timed on it as a whole command.
if (args is ["age-model", var size] && int.TryParse(size, CultureInfo.InvariantCulture, out var compartments))
{
    Console.WriteLine(AgeStructuredModel.Json(compartments));
    return;
}

// Measures how many random slips the auditor recovers, from a number of trials and a seed. A slip is one mistake in one flow.
if (args is ["slips", var trialsText, var seedText] && int.TryParse(trialsText, out var trials) && int.TryParse(seedText, out var seed))
{
    SlipRecovery.Run(trials, seed);
    return;
}

// Times one of the workloads for compare.py.
if (args is ["time", var workload, var setting])
{
    PeerTiming.PrintTime(workload, double.Parse(setting, CultureInfo.InvariantCulture));
    return;
}

// Prints the hospital model's run at each tolerance, so that compare.py can find the loosest that meets an error.
if (args is ["hospital-runs", .. var tolerances])
{
    PeerTiming.PrintHospitalRuns(tolerances.Select(text => double.Parse(text, CultureInfo.InvariantCulture)));
    return;
}

// Prints what a benchmark computes, so that compare.py can check it against the peer's answer.
if (args is ["answer", var name, var extent] && int.TryParse(extent, CultureInfo.InvariantCulture, out var count))
{
    var answer = name switch
    {
        "Sweep" => [Workloads.SumOfPeaks(count)],
        "Seasonal" => Workloads.SeasonalEnd(count),
        _ => Workloads.FlowsEnd(count),
    };
    Console.WriteLine(string.Join(' ', answer.Select(value => value.ToString(CultureInfo.InvariantCulture))));
    return;
}

// The benchmarks run in this process, because a separate build for each takes longer than they do.
// They warm up first, since the runtime optimizes a method only after it has run for a while. The peers' times leave out compiling too.
var job = Job.ShortRun.WithWarmupCount(10).WithIterationCount(5).WithToolchain(InProcessEmitToolchain.Instance).AsDefault();
BenchmarkSwitcher.FromAssembly(typeof(AgeStructuredModel).Assembly).Run(args, DefaultConfig.Instance.AddJob(job));
