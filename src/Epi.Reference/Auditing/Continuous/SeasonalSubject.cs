using Epi.Reference.Numerics;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Auditing;

/// <summary>The seasonal model under audit.</summary>
internal sealed class SeasonalSubject(SeasonalScenario scenario)
    : ContinuousSubject(scenario, scenario.Initial.ToArray(), (scenario.Initial with { I = scenario.HistoryI }).ToArray(), scenario.Times)
{
    private const int S = 0, E = 1, I = 2, R = 3, Outside = -1, WithoutSurvival = 12, Campaigns = 13;
    private const string Fraction = "pulseVaccination.fraction", Deaths = "all deaths", Births = "all births";

    private readonly SeasonalModel _model = scenario.Model;
    private readonly AuditedForcing _beta = new("beta", scenario.Model.Beta), _coverage = new("coverage", scenario.Model.Coverage);

    public override IReadOnlyList<FlowTerm> Terms { get; } =
    [
        new("the births b1", Outside, S) { Group = Births },
        new("the unvaccinated births b3·(1 − Vc)", Outside, S) { Group = Births },
        new("the vaccinated births b3·Vc", Outside, R) { Group = Births },
        new("the infections β·S·I", S, E) { IsInfection = true },
        new("the onsets κ·E", E, I),
        new("the recoveries γ·I", I, R),
        new("the loss of immunity γ·I(t − ω)·e^(−b2·ω)", R, S) { Survival = ("e^(−b2·ω)", WithoutSurvival) },
        .. Models.Seir.Names.Select((name, k) => new FlowTerm($"the deaths b2·{name}", k, Outside) { Group = Deaths }),
    ];

    public override string Equation(int compartment) => $"equation {compartment + 1}";

    public override IEnumerable<IReadOnlyList<double>> Reference() =>
        new SeasonalScenario(_model, scenario.Initial, Times, scenario.HistoryI).Simulate().Select(row => row.Values);

    public override IEnumerable<(string Name, double Value)> Parameters() =>
    [
        ("kappa", _model.Kappa), ("gamma", _model.Gamma), ("b1", _model.B1), ("b2", _model.B2), ("b3", _model.B3),
        .. _beta.Parameters(), .. _coverage.Parameters(),
        .. new[] { ("period", _model.Period) }.Where(_ => _model.IsPeriodic),
        .. new[] { _model.PulseVaccination }.OfType<PulseVaccination>().Select(pulses => (Fraction, pulses.Fraction)),
    ];

    public override TermField Field(Variant variant)
    {
        var (b1, b2, b3) = (variant.Value("b1", _model.B1), variant.Value("b2", _model.B2), variant.Value("b3", _model.B3));
        var (kappa, gamma, omega) =
            (variant.Value("kappa", _model.Kappa), variant.Value("gamma", _model.Gamma), variant.Value("omega", _model.Omega));
        var (period, survival) = (Models.Require.Positive(variant.Value("period", _model.Period), "period"), Math.Exp(-b2 * omega));
        var (beta, coverage) = (_beta.Under(variant), _coverage.Under(variant));
        var isReversed = variant.Switches.Contains(Lapse.CoverageReversed);
        void Rates(double time, double midstep, ReadOnlySpan<double> x, ReadOnlySpan<double> lagged, Span<double> rates)
        {
            var share = coverage(time / period, midstep / period);
            var (vaccinated, infected) = (b3 * (isReversed ? 1 - share : share), beta(time / period, midstep / period) * x[S] * x[I]);
            ReadOnlySpan<double> terms =
            [
                b1, b3 - vaccinated, vaccinated, infected, kappa * x[E], gamma * x[I], gamma * lagged[0] * survival,
                b2 * x[S], b2 * x[E], b2 * x[I], b2 * x[R],
            ];
            terms.CopyTo(rates);
            rates[WithoutSurvival] = gamma * lagged[0];
        }

        return new(Rates, [new(I, omega)]) { Breakpoints = Breakpoints(variant, period) };
    }

    protected override IEnumerable<Suspect> OwnSuspects() =>
    [
        .. AuditedForcing.Suspects(_beta, _coverage),
        new(
            MistakeKind.Parameter,
            "The program has 1 − Vc for Vc. The vaccinated births b3·Vc go to R, and the others to S.",
            variant => variant.With(Lapse.CoverageReversed),
            "coverage"),
        .. new int[][] { [S, R], [S], [R] }.Where(_ => _model.PulseVaccination is not null).Select(ends => new Suspect(
            MistakeKind.MissingTerm,
            $"The program leaves the vaccination campaigns out of {string.Join(" and ", ends.Select(k => Scenario.Compartments[k]))}.",
            variant => variant with { Missing = variant.Missing.Union(ends.Select(end => (Campaigns, end))) },
            "pulseVaccination")),
        .. PastSuspects.Delay("omega", "omega", _model.Omega),
    ];

    private IEnumerable<Breakpoint> Breakpoints(Variant variant, double period)
    {
        double Share(int end) =>
            variant.Missing.Contains((Campaigns, end)) ? 0 : variant.Value(Fraction, _model.PulseVaccination!.Fraction);
        void Vaccinate(Span<double> x) => (x[S], x[R]) = (x[S] - Share(S) * x[S], x[R] + Share(R) * x[S]);
        return SeasonalRun.Breakpoints(_model)
            .Select(point => new Breakpoint(point.Time * (period / _model.Period), point.Jump is null ? null : Vaccinate));
    }
}
