using Epi.Reference.TwoDose;

namespace Epi.Reference.Tests.Theorems.TwoDose;

/// <summary>A model and its start in exact rationals, with the paper's conditions written out apart from the library's checks.</summary>
internal sealed record ExactRun(TwoDoseModel<Rational> Model, Seir<Rational> Start)
{
    public static ExactRun Of(string name)
    {
        var scenario = TwoDoseCases.Case(name);
        return new(scenario.Model.Map(Rational.Simplest), scenario.Initial.Map(Rational.Simplest));
    }

    /// <summary>Steps 0 to <paramref name="last"/>.</summary>
    public TwoDoseStep<Rational>[] Steps(int last = TwoDoseDraws.ExactSteps) => [.. Model.Run(Start).Take(last + 1)];

    public Seir<Rational>[] States(int last = TwoDoseDraws.ExactSteps) => [.. Steps(last).Select(step => step.State)];

    public Rational Force(TwoDoseStep<Rational> step) => Model.Beta[step.Index] * step.State.I + Model.BetaE[step.Index] * step.State.E;

    public Rational MarginOf13(TwoDoseStep<Rational> step) =>
        step.Vaccinated - (Model.Recruitment[step.Index] - Force(step) - 1) * step.State.S;

    public bool Meets13(TwoDoseStep<Rational> step) => MarginOf13(step) >= 0;

    public bool Meets15(TwoDoseStep<Rational> step) => step.Vaccinated <= (Model.Recruitment[step.Index] - Force(step)) * step.State.S;

    /// <summary>What Theorems 2 and 3 both assume, with the stronger of their two bounds on β.</summary>
    public void ShouldMeetTheSharedHypotheses(int last = TwoDoseDraws.ExactSteps)
    {
        (Model.Doses.Rho1 > 0 && Model.Doses.Efficacy <= 1 && Model.Doses is { D1: > 0, D2: > 0 }).ShouldBeTrue();
        (Model.Mu < 1 && Model.Gamma < 1 && Model.Recruitment.Limit <= 1 && Start.IsNonNegative()).ShouldBeTrue();
        Model.Gain.Values.ShouldAllMeet(gain => gain <= 1);
        (Model.Gain.Limit * Model.Doses.Efficacy).ShouldNotBe(Model.Recruitment.Limit);
        Steps(last).ShouldAllMeet(step => Meets13(step) && Meets15(step)
            && (Model.Beta[step.Index] + Model.BetaE[step.Index]) * step.State.Total <= Model.Recruitment[step.Index]);
    }

    /// <summary>The run in floating point, for horizons that fractions cannot reach.</summary>
    public IEnumerable<Seir<double>> Rounded() => Model.Map(value => value.ToDouble()).Run(Start.ToDouble()).Select(step => step.State);
}
