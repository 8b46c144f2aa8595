using Epi.Reference.Auditing;
using Epi.Reference.Flows;
using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Compartmental;

/// <summary>A model written as flows, under audit. Each flow is a term, and a candidate can be written back as a scenario.</summary>
internal sealed class AuditedCompartmental(CompartmentalScenario scenario) : AuditedModel(scenario, TimesOf(scenario))
{
    private readonly CompartmentalModel _model = scenario.Model;

    public override bool IsTimeInvariant => _model.FirstForcedFlow is null && _model.Events.Count == 0;

    public override string Equation(int compartment) => $"the equation of {_model.Compartments[compartment]}";

    public override IEnumerable<TrajectoryRow> Reference(Action<string>? warn = null) =>
        FlowRun.Rows(_model, scenario.Initial!, scenario.History!, AccurateTimes, warn);

    /// <summary>A user's model has no form of its own beyond its flows, which the general edits cover.</summary>
    public override IEnumerable<Mistake> OwnMistakes() => [];

    public override Scenario? AsScenario(Candidate candidate)
    {
        if (!CanExpress(candidate))
        {
            return null;
        }

        var stepping = candidate.Stepping?.InScenario();
        var equations = candidate.Equations;
        var definitions = new OrderedDictionary<string, string>(_model.Definitions);
        foreach (var edited in equations.Definitions.Except(Right.Equations.Definitions))
        {
            definitions[edited.Name] = edited.Value.ToString();
        }

        var flows = equations.Terms.SelectMany((term, index) => FlowsOf(candidate, term, index));
        var model = new CompartmentalModel(
            _model.Compartments, _model.Infected, equations.Parameters(), flows, definitions, equations.Events, stepping, _model.Period);
        var shift = candidate.ClockShift;
        var times = OutputTimes.Between(Times.Start + shift, Times.Until + shift, Times.Every, Times.Tolerance);
        return new CompartmentalScenario(model, Named(candidate.Start), times, Named(candidate.History), Named(scenario.DiseaseFree));
    }

    protected override Candidate ReadRight()
    {
        var terms = _model.Flows.Select(TermOf);
        var parsed = _model.Definitions.ToDictionary(entry => entry.Key, entry => ParsedRates.Of(entry.Value, entry.Key));
        var definitions = DefinitionOrder.Of(parsed).Select(name => new Definition(name, ExpressionReader.From(parsed[name])));
        var equations = new EquationSet(_model.Compartments, _model.Parameters, [.. terms], [.. definitions]).With(events: _model.Events);
        return new(equations, [.. scenario.Initial!], [.. scenario.History!])
        {
            Stepping = _model.Stepping is { } steps ? Stepping.Of(steps) : null,
        };
    }

    private bool CanExpress(Candidate candidate)
    {
        var hasFlawedSteps = candidate.Stepping is { ReadsNew.Length: > 0 } or { Method: StepMethod.Rk4EachAlone };
        if (hasFlawedSteps || candidate.Clamping != Clamp.None || candidate.SwappedColumns is not null)
        {
            return false;
        }

        // Time that runs faster is the same as larger rates, unless something else in the model keeps time.
        var canChangePace = IsTimeInvariant && _model.Delays.Count == 0 && _model.Stepping is null;
        return candidate.Pace == 1 || canChangePace;
    }

    private static OutputTimes TimesOf(CompartmentalScenario scenario)
    {
        if (scenario.Initial is null)
        {
            throw new InputException("initial is missing, but an audit needs a start. Add a value for each compartment.");
        }

        return scenario.Times ?? throw new InputException("until is missing, but an audit needs an end. Add \"until\" and \"every\".");
    }

    private Term TermOf(Flow flow, int index)
    {
        var name = $"{CompartmentalModel.Describe(index)} \"{Suggestion.Shorten(flow.Rate)}\"";
        var (from, to) = _model.Ends[index];
        return new(name, from, to, ExpressionReader.Read(flow.Rate)) { IsInfection = flow.Infection };
    }

    private Dictionary<string, double>? Named(IReadOnlyList<double>? values) =>
        values is null ? null : _model.Compartments.Zip(values).ToDictionary();

    /// <summary>A flow that no edit has touched keeps the user's own text.</summary>
    private IEnumerable<Flow> FlowsOf(Candidate candidate, Term term, int index)
    {
        var isOld = index < _model.Flows.Count;
        if (isOld && candidate.Pace == 1 && term == Right.Equations.Terms[index])
        {
            return [_model.Flows[index]];
        }

        var paced = term.Edited(Ends.Both, rate => Expression.Number(candidate.Pace).Times(rate));
        bool StillInfects(Flow flow) => term.IsInfection && (_model.Infected.Count == 0 || _model.Infected.Contains(flow.To));
        var flows = candidate.Equations.FlowsOf(paced).Where(flow => flow.Rate != "0");
        return flows.Select(flow => flow with { Infection = StillInfects(flow) });
    }
}
