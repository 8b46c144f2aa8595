using Epi.Reference.Models;

namespace Epi.Reference.TwoDose;

/// <summary>What Section 5's figures and claims measure on a run.</summary>
internal static class SimulationMeasures
{
    public static double Peak(this TwoDoseScenario scenario) => scenario.Run().Max(step => step.State.I);

    public static double LowestS(this TwoDoseScenario scenario) => scenario.Run().Min(step => step.State.S);

    public static int FirstOverdrawnDay(this TwoDoseScenario scenario) => scenario.Run().First(step => step.State.S < 0).Index;

    public static double TotalVaccinated(this TwoDoseScenario scenario) => scenario.Run().Take(scenario.Steps).Sum(step => step.Vaccinated);

    public static Seir<double> StateOnDay(this TwoDoseScenario scenario, int day) =>
        scenario.Model.Run(scenario.Initial).ElementAt(day).State;

    /// <summary>a/(I + λᵉ·E) on each day: the β at which that day's infection would take all of S.</summary>
    public static IEnumerable<double> BetaCeilings(this TwoDoseScenario scenario)
    {
        var model = scenario.Model;
        return scenario.Run().Select(step =>
            model.Recruitment[step.Index] / (step.State.I + model.BetaE[step.Index] / model.Beta[step.Index] * step.State.E));
    }

    /// <summary>The peak of I if neither dose acts before day d1 + d2.</summary>
    public static double PeakWithDosesHeld(this TwoDoseScenario scenario) =>
        PeakAfterStartUp(scenario, scenario.Model.Doses.Lag, earlierS: 0);

    /// <summary>The peak of I if people were called before day 0 too, with S at its starting value.</summary>
    public static double PeakWithHistory(this TwoDoseScenario scenario) => PeakAfterStartUp(scenario, 0, scenario.Initial.S);

    /// <summary>The model's own start-up has 0 for both arguments.</summary>
    public static double PeakAfterStartUp(this TwoDoseScenario scenario, int heldUntil, double earlierS)
    {
        var (model, doses, states) = (scenario.Model, scenario.Model.Doses, new List<Seir<double>> { scenario.Initial });
        double Called(int day) => TwoDoseEquations.Called(model.GainAt(Math.Max(day, 0)), day < 0 ? earlierS : states[day].S);
        for (var k = 0; k < scenario.Steps; k++)
        {
            double Dose(double efficacy, int lag) => k < heldUntil ? 0 : TwoDoseEquations.Dose(efficacy, Called(k - lag));
            states.Add(model.Step(k, states[k], Dose(doses.Rho1, doses.Lag), Dose(doses.Rho2, doses.D2)));
        }

        return states.Max(state => state.I);
    }
}
