using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>A model's flows, integrated with their delays.</summary>
internal static class FlowRun
{
    // Where a rate reads t, a system at rest takes at least this many steps, lest it step over a brief input.
    private const int FewestForcedSteps = 200;

    public static IEnumerable<TrajectoryRow> Rows(
        CompartmentalModel model, IReadOnlyList<double> initial, IReadOnlyList<double> history, OutputTimes times,
        Action<string>? warn = null)
    {
        var field = FlowField.Of(model).At(initial, _ => history);
        foreach (var flow in Enumerable.Range(0, model.Flows.Count).Where(flow => !double.IsFinite(field.Rate(flow))))
        {
            throw new ComputationException(
                $"{CompartmentalModel.Describe(flow)}.rate is {field.Rate(flow).Show()} at t = 0. Look for a division by 0, "
                + "or a root or logarithm of a negative value.");
        }

        var problem = new DelayProblem(initial, times.Until)
        {
            Lags = [.. model.Tape.Lags.Select(lag => new Lag(lag.Compartment, lag.Delay))],
            History = (compartment, _) => history[compartment],
            Tolerance = times.Tolerance,
            LongestStep = LongestStep(model, times),
        };
        var rows = DelaySolver.Solve(new RightHandSide(model), problem, times.All()).Select(row => new TrajectoryRow(row.Time, row.State));
        return SignWatch.Over(
            rows, model.Compartments, times.Tolerance, warn, _ => "If it counts people, look for a flow that leaves it while it is empty.");
    }

    public static double LongestStep(CompartmentalModel model, OutputTimes times) =>
        model.FirstForcedFlow is null || times.Until == 0 ? double.PositiveInfinity : times.Until / FewestForcedSteps;

    private readonly struct RightHandSide(CompartmentalModel model) : IDelaySystem
    {
        private readonly RateTape _tape = model.Tape;
        private readonly (int From, int To)[] _ends = model.Ends;
        private readonly double[] _values = model.Tape.Workspace((_, value) => value);

        public void Derivative(double time, double midstep, ReadOnlySpan<double> state, ReadOnlySpan<double> lagged, Span<double> slope)
        {
            var (values, rates) = (_values, _tape.RateNodes);
            _tape.RunAt(time, state, lagged, values);
            slope.Clear();
            for (var flow = 0; flow < rates.Length; flow++)
            {
                var ((from, to), rate) = (_ends[flow], values[rates[flow]]);
                if (from >= 0)
                {
                    slope[from] -= rate;
                }

                if (to >= 0)
                {
                    slope[to] += rate;
                }
            }
        }
    }
}
