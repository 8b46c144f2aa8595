using Epi.Reference.Scenarios;

namespace Epi.Reference.Compartmental;

/// <summary>Reads a scenario whose model is "compartmental".</summary>
internal static class CompartmentalReader
{
    public static CompartmentalScenario Read(ScenarioValue value)
    {
        var root = ScenarioObject.Root(value, "compartments", "infected", "flows", "history", "diseaseFree", "until", "every", "tolerance");
        var model = new CompartmentalModel(
            Names(root["compartments"]),
            root.Optional("infected") is { } infected ? Names(infected) : [],
            Numbers(root.Optional("parameters")) ?? [],
            root["flows"].Items().Select(ReadFlow));
        var times = root.Optional("until") is null ? null : root.OutputTimes();
        return new(
            model, Numbers(root.Optional("initial")), times, Numbers(root.Optional("history")), Numbers(root.Optional("diseaseFree")));
    }

    private static IEnumerable<string> Names(ScenarioValue list) => list.Items().Select(item => item.Text().Trim());

    private static OrderedDictionary<string, double>? Numbers(ScenarioValue? named)
    {
        if (named is not { } value)
        {
            return null;
        }

        var numbers = new OrderedDictionary<string, double>();
        foreach (var (key, entry) in value.Entries())
        {
            if (!numbers.TryAdd(key.Trim(), entry.Number()))
            {
                throw new InputException($"{entry.Path} is given twice. Keep one.");
            }
        }

        return numbers;
    }

    private static Flow ReadFlow(ScenarioValue value)
    {
        var flow = value.Object("from", "to", "rate", "infection", "description");
        var rate = flow["rate"].IsText ? flow["rate"].Text() : flow["rate"].Number().RoundTrip();
        return new(
            flow.Optional("from")?.Text().Trim(), flow.Optional("to")?.Text().Trim(), rate, flow.Optional("infection")?.Flag() ?? false);
    }
}
