using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;
using Epi.Reference.Sweeps;

namespace Epi.Reference.TwoDose;

/// <summary>
/// The two-dose model over lanes: the same equations as <see cref="TwoDoseModel{T}.Run"/>, in a loop that keeps the state in registers.
/// </summary>
internal sealed class SweptTwoDose(TwoDoseScenario scenario)
    : SweptModel(TwoDoseFormat.Table.NumbersIn(scenario.Model), scenario.Initial, scenario.Steps)
{
    public override TwoDoseScenario ScenarioAt(GridPoint<double> point) => new(TwoDoseFormat.ModelFrom(point), point.Start, Steps);

    public override IEnumerable<Seir<double>> States(GridPoint<double> point) => ScenarioAt(point).Run().Select(step => step.State);

    public override double R0(GridPoint<double> point) => TwoDoseAnalysis.R0Of(ScenarioAt(point));

    public override Equilibrium RestingPoint(GridPoint<double> point)
    {
        var at = ScenarioAt(point);
        return TwoDoseStability.At(at.Model, TwoDoseAnalysis.SusceptibleAtRest(at));
    }

    public override Tally<T> Run<T>(GridPoint<T> point, AlignedBuffer<T> buffer, bool detailed)
    {
        var model = TwoDoseFormat.ModelFrom(point);
        var called = buffer.Take(model.Doses.Lag + 1);
        called.Clear();
        var tally = new Tally<T>(point.Start);
        var longestSchedule = model.LongestSchedule;
        var step = 0;
        while (step < Steps)
        {
            var end = EndOfStretch(step, longestSchedule, model.GainFrom);
            Advance(model, called, ref tally, step, end, detailed);
            tally.EndStretch(end, Steps);
            step = end;
        }

        return tally;
    }

    // Inlined into its caller, the loop would be compiled again with a profiler's counters in it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Advance<T>(TwoDoseModel<T> model, Span<T> called, ref Tally<T> tally, int from, int end, bool detailed)
        where T : unmanaged, ILanes<T>
    {
        // Everything that the loop reads is copied to a local, so that it can stay in a register.
        var a = model.Recruitment[from];
        var beta = model.Beta[from];
        var betaE = model.BetaE[from];
        var gain = model.GainAt(from);
        var mu = model.Mu;
        var gamma = model.Gamma;
        var rho1 = model.Doses.Rho1;
        var rho2 = model.Doses.Rho2;
        var peak = tally.Peak;
        var x = tally.State;
        var d2 = model.Doses.D2;
        var now = from % called.Length;
        for (var step = from; step < end; step++)
        {
            // The ring holds d1 + d2 + 1 values, so the place after the newest one holds that of d1 + d2 steps ago.
            var oldest = now + 1 == called.Length ? 0 : now + 1;
            var d2StepsAgo = now < d2 ? now - d2 + called.Length : now - d2;
            called[now] = TwoDoseEquations.Called(gain, x.S);
            var firstDose = TwoDoseEquations.Dose(rho1, called[oldest]);
            var secondDose = TwoDoseEquations.Dose(rho2, called[d2StepsAgo]);
            x = TwoDoseEquations.Step(x, a, beta, betaE, mu, gamma, firstDose, secondDose);
            if (detailed)
            {
                tally.Detail(x, step + 1, peak);
            }

            peak = T.Max(peak, x.I);
            now = oldest;
        }

        tally.State = x;
        tally.Peak = peak;
    }
}
