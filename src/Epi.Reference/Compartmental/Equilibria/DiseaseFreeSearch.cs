namespace Epi.Reference.Compartmental;

/// <summary>Finds the state without infection, and never guesses where it is not unique.</summary>
internal static class DiseaseFreeSearch
{
    private static readonly double[] TrialSizes = [1, 1e3, 1e6, 1e9, 1e12];

    /// <summary>
    /// The state, and the system of the uninfected compartments that it solves. The rule that was used goes into the notes.
    /// </summary>
    public static (double[] State, RestSystem System) Find(CompartmentalScenario scenario, List<string> notes)
    {
        var (model, free) = (scenario.Model, scenario.Model.UninfectedIndices);
        if (scenario.DiseaseFree is { } given)
        {
            return ([.. given], new(model, free, given));
        }

        double[] Even(double size) => [.. model.Compartments.Select((_, k) => free.Contains(k) ? size / free.Length : 0)];
        var start = scenario.Initial is { } initial ? WithoutInfection(model, initial) : Even(1);
        var system = new RestSystem(model, free, start);
        if (system.Totals.Count > 0)
        {
            if (scenario.Initial is null)
            {
                throw new InputException("The model has many disease-free states, because without infection it conserves a total (it may "
                    + "have no births). Give the one that you mean as \"diseaseFree\", or give \"initial\", whose totals are then kept.");
            }

            notes.Add(
                "The disease-free state is not unique, because totals are conserved. The rule used: "
                + "the infected of \"initial\" go back to the compartments that they were infected from, "
                + "and the conserved totals are kept. Give \"diseaseFree\" for another one.");
        }

        var found = new List<double[]>();
        foreach (var state in TrialSizes.Select(Even).Prepend(start).Select(guess => system.Solve(guess)).OfType<double[]>())
        {
            if (!found.Exists(known => EndemicSearch.IsSame(known, state, system.Size)))
            {
                found.Add(state);
            }
        }

        if (found.Count == 0)
        {
            RequireFiniteRates(model, Even(system.Size));
        }

        var stable = found.Count == 1 ? found : found.FindAll(state => system.Roots(state).All(root => root.Value.Real < 0));
        if (found.Count > 1)
        {
            notes.Add($"{found.Count} disease-free equilibria were found. The rule used: the one that is stable without infection.");
        }

        return stable is [var only] ? (only, new(model, free, only)) : throw new InputException(found.Count == 0
            ? "No disease-free equilibrium was found: with the infected compartments at 0, the flows do not balance at any non-negative "
                + "state that was tried. Check that nothing enters an infected compartment without infection, "
                + "and that births are met by deaths; or give \"diseaseFree\"."
            : $"{found.Count} disease-free equilibria were found, and {stable.Count} are stable without infection. "
                + "Give the one that you mean as \"diseaseFree\".");
    }

    private static void RequireFiniteRates(CompartmentalModel model, double[] state)
    {
        var field = FlowField.Of(model).At(state);
        foreach (var flow in Enumerable.Range(0, model.Flows.Count).Where(flow => !double.IsFinite(field.Rate(flow))))
        {
            throw new InputException(
                $"{CompartmentalModel.Describe(flow)}.rate is {field.Rate(flow).Show()} without infection. Look for a division by 0, "
                + "or a logarithm of 0.");
        }
    }

    /// <summary>
    /// Each infected compartment's people, shared among the nearest uninfected compartments upstream in proportion to their sizes.
    /// </summary>
    private static double[] WithoutInfection(CompartmentalModel model, IReadOnlyList<double> initial)
    {
        // A stage that infections leave after a fixed time, whatever it holds, is a latent period even if it is not listed as infected.
        var latent = model.Ends.Where((ends, flow) =>
            ends.From >= 0 && model.Flows[flow].Infection && model.Tape.IsDelayed(flow) && !model.Tape.ReadsAtAnyTime(flow, ends.From));
        var infected = model.InfectedIndices.Concat(latent.Select(ends => ends.From)).ToHashSet();
        var sources = model.Ends.Where(ends => ends.From >= 0).ToLookup(ends => ends.To, ends => ends.From);
        double[] state = [.. initial.Select((value, k) => infected.Contains(k) ? 0 : value)];
        foreach (var k in infected.Where(k => initial[k] != 0))
        {
            var (seen, level) = (new HashSet<int> { k }, new[] { k });
            while (level.Length > 0 && level.All(infected.Contains))
            {
                level = [.. level.SelectMany(target => sources[target]).Where(seen.Add)];
            }

            int[] origins = [.. level.Where(origin => !infected.Contains(origin))];
            var total = origins.Sum(origin => initial[origin]);
            Array.ForEach(origins, origin => state[origin] += initial[k] * (total > 0 ? initial[origin] / total : 1.0 / origins.Length));
        }

        return state;
    }
}
