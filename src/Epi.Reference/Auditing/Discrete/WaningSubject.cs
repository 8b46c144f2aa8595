using Epi.Reference.Waning;

namespace Epi.Reference.Auditing;

/// <summary>The waning model's terms, and the mistakes that only it can have.</summary>
internal sealed class WaningSubject(WaningScenario scenario) : DiscreteSubject(
    scenario,
    scenario.Initial,
    [
        ("beta", scenario.Model.Beta), ("betaE", scenario.Model.BetaE), ("mu", scenario.Model.Mu), ("gamma", scenario.Model.Gamma),
        ("gain", scenario.Model.Gain),
        ("a", scenario.Model.Law.Weight), ("epsilon", scenario.Model.Law.Epsilon),
    ],
    (scenario.Model.Law.D1, scenario.Model.Law.D2 ?? EndlessWindow(scenario.Model.Law), scenario.Model.GainFrom),
    [
        new("the vaccination V", "vaccination", S, R, scenario.Model.Gain.Values.Any(gain => gain != 0) ? [S] : [], (run, x) =>
            run[Gain] * x[S]),
        new("the loss of immunity LI", "waning", R, S, [], (run, _) => Lost(run, scenario.Model.Law.Shape)),
    ])
{
    private const int Weight = Gain + 1, Epsilon = Gain + 2;

    public override int Remembered => R;

    public override bool HoldsStart => scenario.Model.Prehistory == Prehistory.Initial;

    public override int CostOfRow => 1 + Delays.D2 / 30;

    public override IEnumerable<(string Name, double Value)> Parameters() =>
        base.Parameters().Where(parameter => parameter.Name != "epsilon" || scenario.Model.Law.Shape == WaningShape.Subexponential);

    public override (string Message, string Name, int Value)? DescribeDelays(int d1, int d2)
    {
        var (near, far) = (Delays.D1 + d1, Delays.D1 + Delays.D2 + d1 + d2);
        return near < 0 || far < near ? null : (
            $"Immunity is lost from the R of {near} to {far} steps ago. "
                + $"The window of LI runs from d1 = {Delays.D1} to d1 + d2 = {Delays.D1 + Delays.D2}, both included.",
            d1 == 0 ? "d2" : "d1",
            d1 == 0 ? Delays.D2 + d2 : near);
    }

    protected override IEnumerable<Suspect> OwnSuspects() =>
    [
        new(
            MistakeKind.Prehistory,
            Slip.WindowClipped,
            "The window's ends are clipped at step 0, so that the starting R counts once before its time."),
        new(MistakeKind.DelayOffset, Slip.WeightsReversed,
            "The weights run backwards: the first belongs to the newest R, that of d1 steps ago."),
        new(
            MistakeKind.DelayOffset,
            Slip.WeightsFromPowerZero,
            "The exponential weights start at a⁰ = 1. R from d1 + k steps ago has the weight a^(k+1)."),
    ];

    /// <summary>Older weights than this are below rounding.</summary>
    private static int EndlessWindow(WaningLaw<double> law) =>
        (int)Math.Min(Models.Limits.Delay, Math.Log(1e-18) / Math.Log(law.Weight.Limit));

    private static double Lost(DiscreteRun run, WaningShape shape)
    {
        var (lost, power) = (0.0, run.Has(Slip.WeightsFromPowerZero) ? 1 : run[Weight]);
        for (var k = 0; k <= run.D2 && !(run.Has(Slip.WaitsForWholeWindow) && run.Step < run.D1 + run.D2); k++, power *= run[Weight])
        {
            var lag = run.D1 + (run.Has(Slip.WeightsReversed) ? run.D2 - k : k);
            var recovered = !run.Has(Slip.WindowClipped) || lag <= run.Step ? run.Past(lag) : lag == run.D1 ? run.Past(run.Step) : 0;
            lost += recovered * (shape == WaningShape.Exponential ? power : k == 0 ? run[Weight] : run[Weight] - run[Epsilon]);
        }

        return lost;
    }
}
