using System.Numerics;
using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Sweeps;

/// <summary>What a sweep needs of a discrete SEIR scenario. A paper that can be swept derives from this in its own folder.</summary>
/// <param name="parameters">The scenario's numbers, from the paper's table of parameters.</param>
/// <param name="start">The scenario's state at step 0.</param>
/// <param name="steps">The scenario's last step.</param>
internal abstract class SweptModel(
    IEnumerable<(ModelParameter Parameter, Schedule<double> Values)> parameters, Seir<double> start, int steps)
{
    private readonly (ModelParameter Parameter, Schedule<double> Values)[] _values = [.. parameters, .. StartValues.Of(start)];

    public int Steps => steps;

    /// <summary>The parameters and starting values that an axis may vary.</summary>
    public IReadOnlyList<ModelParameter> Variables => [.. _values.Select(each => each.Parameter).Where(CanVary)];

    /// <summary>A point at which every parameter has the scenario's own value.</summary>
    public GridPoint<T> NewPoint<T>(Func<double, T> convert)
        where T : INumberBase<T> =>
        new(_values, convert);

    /// <summary>Runs the model once in each lane.</summary>
    /// <param name="point">The parameters of each lane.</param>
    /// <param name="buffer">Memory for the past values that the delays read. It is used again for the next point.</param>
    /// <param name="detailed">Whether the peak's day and the smallest value are wanted, which slows the run.</param>
    public abstract Tally<T> Run<T>(GridPoint<T> point, AlignedBuffer<T> buffer, bool detailed)
        where T : unmanaged, ILanes<T>;

    /// <exception cref="InputException">The point's values break a rule of the model.</exception>
    public abstract Scenario ScenarioAt(GridPoint<double> point);

    /// <summary>The states of the single run at a point. They replace the results of a lane that underflow has spoilt.</summary>
    public abstract IEnumerable<Seir<double>> States(GridPoint<double> point);

    public abstract double R0(GridPoint<double> point);

    /// <summary>The endemic equilibrium, or the disease-free one where there is none.</summary>
    public abstract Equilibrium RestingPoint(GridPoint<double> point);

    /// <summary>False for a parameter that has no effect in this scenario.</summary>
    protected virtual bool CanVary(ModelParameter parameter) => true;

    /// <summary>
    /// A run is cut into stretches with constant parameters, so that the loop over each makes no call. A stretch also ends wherever
    /// <see cref="TroughWatch{T}"/> must check the state.
    /// </summary>
    /// <param name="from">The step at which the stretch starts.</param>
    /// <param name="longestSchedule">The number of values in the longest array of a parameter.</param>
    /// <param name="switchStep">A later step at which a parameter changes, such as the first day of vaccination.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected int EndOfStretch(int from, int longestSchedule, int switchStep)
    {
        if (from < longestSchedule - 1)
        {
            return from + 1;
        }

        const int interval = TroughWatch<NativeLanes>.Interval;
        var nextTroughCheck = from - from % interval + interval;
        var nextChange = from < switchStep ? Math.Min(switchStep, Steps) : Steps;
        return Math.Min(nextChange, nextTroughCheck);
    }
}
