using System.Runtime.Intrinsics;
using System.Text.Json;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Sweeps;

/// <summary>
/// A discrete scenario, run at every point of a grid on SIMD lanes and on all cores. Each result equals that of the single run, bit for
/// bit. Parameters that do not vary keep the scenario's values: varying beta leaves betaE as it is.
/// </summary>
public sealed class Sweep
{
    internal const long MostRows = 1_000_000_000;

    private const int MostAxes = 8, LargestBlock = 8192, StepsInBlock = 8_000_000;

    private readonly SweptModel _model;
    private readonly SweepAxis[] _axes;
    private readonly SweepMeasure[] _measures;

    /// <summary>Checks the whole grid before anything runs.</summary>
    /// <exception cref="InputException">
    /// The model is not discrete, an axis names no parameter or leaves its range, or the grid is past the limit.
    /// </exception>
    public Sweep(Scenario scenario, IEnumerable<SweepAxis> axes, params IEnumerable<SweepMeasure> measures)
    {
        (_model, _measures) = (SweptModel.Of(scenario), [.. measures.Distinct()]);
        _axes = [.. axes.Select(axis => new SweepAxis(Known(axis.Name), axis.From, axis.To, axis.Count))];
        var count = _axes.Aggregate(1.0, (product, axis) => product * axis.Count);
        var problem = _axes.Length is 0 or > MostAxes ? $"A sweep has {_axes.Length} axes, but needs from 1 to {MostAxes}."
            : _measures.Length == 0 ? "A sweep has no measure. Give at least one, such as peakI."
            : _axes.CountBy(axis => axis.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
                ? $"{twice} is varied twice. Keep one."
            : count > MostRows ? $"The grid has {count.Show()} points, but the limit is {((int)MostRows).Show()}. Give smaller counts."
            : null;
        RowCount = problem is null ? (long)count : throw new InputException(problem);
        _model.Check(_axes);
    }

    /// <summary>The varied names, and then the measures'.</summary>
    public IReadOnlyList<string> Columns => [.. _axes.Select(axis => axis.Name), .. _measures.Select(NameOf)];

    /// <summary>The number of points.</summary>
    public long RowCount { get; }

    internal IReadOnlyList<SweepAxis> Axes => _axes;

    /// <summary>Streams a row for each point, with the last axis changing fastest. Memory does not grow with the grid.</summary>
    public IEnumerable<IReadOnlyList<double>> Rows(CancellationToken cancellation = default) =>
        Blocks(cancellation).SelectMany(block => block.Chunk(_axes.Length + _measures.Length));

    internal static string NameOf(SweepMeasure measure) => JsonNamingPolicy.CamelCase.ConvertName(measure.ToString());

    /// <summary>The same rows, many to an array.</summary>
    internal IEnumerable<double[]> Blocks(CancellationToken cancellation = default) =>
        Vector512.IsHardwareAccelerated ? Blocks<Lanes512>(cancellation) : Blocks<NativeLanes>(cancellation);

    internal IEnumerable<double[]> Blocks<T>(CancellationToken cancellation = default)
        where T : unmanaged, ILanes<T>
    {
        // Short blocks keep the progress moving and the cores even. Where delays vary, long ones find enough equal
        // delays to fill the lanes.
        var byWork = _measures.Any(measure => measure is SweepMeasure.Stable or SweepMeasure.Radius)
            ? 64
            : StepsInBlock / (_model.Steps + 1);
        var size =
            8 * Math.Clamp(SweptModel.IsWhole(_axes[^1].Name) ? Math.Max(byWork / 8, _axes[^1].Count) : byWork / 8, 1, LargestBlock / 8);
        var running = new Queue<Task<double[]>>();
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        try
        {
            for (var next = 0L; next < RowCount || running.Count > 0;)
            {
                for (; next < RowCount && running.Count < 4 * Environment.ProcessorCount; next += size)
                {
                    var (block, token) = (new SweepBlock(_model, _axes, _measures, next, (int)Math.Min(size, RowCount - next)), stop.Token);
                    running.Enqueue(Task.Run(() => block.Compute<T>(token), token));
                }

                yield return running.Dequeue().GetAwaiter().GetResult();
                cancellation.ThrowIfCancellationRequested();
            }
        }
        finally
        {
            // A reader that stops early leaves no work behind.
            stop.Cancel();
        }
    }

    private string Known(string name) => _model.Names.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new InputException(
            $"\"{Suggestion.Shorten(name)}\" is not a parameter that this scenario can vary. {Suggestion.For(name, _model.Names)}");
}
