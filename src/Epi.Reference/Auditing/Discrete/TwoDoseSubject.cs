using Epi.Reference.TwoDose;

namespace Epi.Reference.Auditing;

/// <summary>The two-dose model's terms, and the mistakes that only it can have.</summary>
internal sealed class TwoDoseSubject(TwoDoseScenario scenario) : DiscreteSubject(
    scenario,
    scenario.Initial,
    [
        ("beta", scenario.Model.Beta), ("betaE", scenario.Model.BetaE), ("mu", scenario.Model.Mu), ("gamma", scenario.Model.Gamma),
        ("gain", scenario.Model.Gain),
        ("a", scenario.Model.Recruitment), ("rho1", scenario.Model.Doses.Rho1), ("rho2", scenario.Model.Doses.Rho2),
    ],
    (scenario.Model.Doses.D1, scenario.Model.Doses.D2, scenario.Model.GainFrom),
    [
        new("the first dose V1", "dosing", S, R, [], (run, _) => run[Rho1] * Called(run, run.D1 + run.D2)),
        new("the second dose V2", "dosing", S, R, [], (run, _) => run[Rho2] * Called(run, run.D2)),
        new("the recruitment (a − 1)·S", "recruitment", -1, S, [S], (run, x) => (run[Recruitment] - 1) * x[S]),
    ])
{
    private const int Recruitment = Gain + 1, Rho1 = Gain + 2, Rho2 = Gain + 3;

    public override int Remembered => S;

    public override bool HoldsStart => false;

    public override (string Message, string Name, int Value)? DescribeDelays(int d1, int d2)
    {
        var (first, second) = (Delays.D1 + Delays.D2 + d1 + d2, Delays.D2 + d2);
        return first < 0 || second < 0 ? null : (
            $"The first dose acts with a lag of {first} steps and the second with {second}. "
                + $"Equations 5 and 6 have d1 + d2 = {Delays.D1 + Delays.D2} and d2 = {Delays.D2}.",
            d2 == 0 ? "d1" : "d2",
            d2 == 0 ? Delays.D1 + d1 : second);
    }

    protected override IEnumerable<Suspect> OwnSuspects() =>
    [
        new(
            MistakeKind.DelayOffset,
            Slip.PresentGain,
            "The doses use the present step's gain. Equations 5 and 6 take the gain, like S, from d2 and d1 + d2 steps ago."),
    ];

    private static double Called(DiscreteRun run, int lag) =>
        run.Has(Slip.WaitsForWholeWindow) && run.Step < run.D1 + run.D2
            ? 0
            : run.GainAt(run.Has(Slip.PresentGain) ? run.Step : run.Step - lag) * run.Past(lag);
}
