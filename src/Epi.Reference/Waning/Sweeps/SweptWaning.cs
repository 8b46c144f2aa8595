using System.Numerics;
using Epi.Reference.Models;
using Epi.Reference.Scenarios;
using Epi.Reference.Sweeps;

namespace Epi.Reference.Waning;

/// <summary>A waning scenario as a sweep sees it.</summary>
internal sealed class SweptWaning(WaningScenario scenario)
    : SweptModel(WaningFormat.Table.NumbersIn(scenario.Model), scenario.Initial, scenario.Steps)
{
    public override WaningScenario ScenarioAt(GridPoint<double> point) => new(ModelAt(point), point.Start, Steps);

    public override IEnumerable<Seir<double>> States(GridPoint<double> point) => ScenarioAt(point).Run().Select(step => step.State);

    public override double R0(GridPoint<double> point) => WaningAnalysis.R0Of(ScenarioAt(point));

    public override Equilibrium RestingPoint(GridPoint<double> point)
    {
        var at = ScenarioAt(point);
        return WaningStability.At(at.Model, WaningAnalysis.HasEndemicPoint(at) ? at.ClosedForms.Endemic : at.ClosedForms.DiseaseFree);
    }

    public override Tally<T> Run<T>(GridPoint<T> point, AlignedBuffer<T> buffer, bool detailed)
    {
        var model = ModelAt(point);
        var lanes = new WaningLanes<T>(model, point.Start, buffer, detailed);
        var longestSchedule = Math.Max(model.Law.VaryingSteps, model.Gain.Count);
        var step = 0;
        while (step < Steps)
        {
            var end = EndOfStretch(step, longestSchedule, model.GainFrom);
            if (step < longestSchedule || step == model.GainFrom)
            {
                lanes.UseParametersAt(step);
            }

            lanes.Advance(step, end);
            lanes.Tally.EndStretch(end, Steps);
            step = end;
        }

        return lanes.Tally;
    }

    protected override bool CanVary(ModelParameter parameter)
    {
        var law = scenario.Model.Law;
        if (law.Shape == WaningShape.Subexponential)
        {
            return true;
        }

        // Without a law there is no window for a weight to act on.
        var hasNoLaw = law is { D1: 0, D2: 0, LossRate: 0 };
        return hasNoLaw ? !WaningFormat.LawParameters.Contains(parameter) : parameter != WaningFormat.Epsilon;
    }

    private WaningModel<T> ModelAt<T>(GridPoint<T> point)
        where T : INumberBase<T> =>
        WaningFormat.ModelWithoutWaning(point) with
        {
            Law = WaningFormat.LawFrom(point, scenario.Model.Law.Shape),
            Prehistory = scenario.Model.Prehistory,
        };
}
