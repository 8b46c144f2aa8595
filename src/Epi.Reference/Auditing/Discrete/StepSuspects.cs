using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>Terms that are left out or have the wrong sign, values that are clamped, and other ways to take a step.</summary>
internal static class StepSuspects
{
    // The other program's ODE solver has an error of its own.
    private const double SolverSlack = 1e-3;

    private static readonly int[] UsualSubsteps = [2, 4, 5, 10, 20, 24, 100];

    public static IEnumerable<Suspect> Of(DiscreteSubject subject) =>
        [.. WrongTerms(subject), .. Clamps(), .. Probabilities(subject), .. Integrations()];

    private static IEnumerable<Suspect> WrongTerms(DiscreteSubject subject)
    {
        var terms = subject.Terms.Index().ToArray();
        var groups = terms.Select(term => (term.Item.Name, Members: new[] { term }))
            .Concat(terms.GroupBy(term => term.Item.Process).Where(group => group.Count() > 1)
                .Select(group => (Name: $"all {group.Key}", Members: group.ToArray())));
        foreach (var (name, members) in groups)
        {
            var (from, to) = (members[0].Item.From, members[0].Item.To);
            foreach (var ends in from < 0 ? [[to]] : new int[][] { [from, to], [from], [to] })
            {
                var equations = string.Join(" and ", ends.Order().Select(k => $"{Seir.Names[k]} ({subject.Equation(k)})"));
                var places = members.SelectMany(_ => ends, (term, end) => (term.Index, end));
                yield return new(
                    MistakeKind.MissingTerm,
                    $"The program leaves {name} out of {equations}.",
                    variant => variant with { Missing = variant.Missing.Union(places) },
                    members[0].Item.Process);
                if (ends.Length == 1)
                {
                    yield return Suspect.WrongSign(name, equations, places);
                }
            }
        }
    }

    private static IEnumerable<Suspect> Clamps()
    {
        static Suspect Clamp(string what, params Enum[] slips) =>
            new(
                MistakeKind.Clamping,
                $"{what} Equations 1-4 are never clamped: a negative value shows that a hypothesis fails.",
                variant => variant.With(slips));

        return
        [
            Clamp("Negative values are cut to zero.", Slip.ClampS, Slip.ClampE, Slip.ClampI, Slip.ClampR),
            .. Seir.Names.Select((name, k) => Clamp($"A negative {name} is cut to zero.", Slip.ClampS + k)),
            Clamp("Negative values are written as zero.", Slip.ClampOnlyOutput),
            Clamp("New infections are cut to what S holds.", Slip.CapInfections),
            Clamp("Outflows are cut to what a compartment still holds.", Slip.CapInfections, Slip.CapOutflows),
        ];
    }

    private static IEnumerable<Suspect> Probabilities(DiscreteSubject subject)
    {
        (Slip Slip, string Name)[] rates =
        [
            (Slip.ForceAsProbability, "the force of infection"), (Slip.BetasAsProbabilities, "β and βᵉ"),
            (Slip.MuAsProbability, "μ"), (Slip.GammaAsProbability, "γ"), (Slip.GainAsProbability, "K"),
        ];

        // The first two exclude each other, and a gain of 0 is the same either way.
        var count = subject.Rates[DiscreteSubject.Gain].Values.Values.Any(gain => gain != 0) ? rates.Length : rates.Length - 1;
        foreach (var set in Enumerable.Range(1, (1 << count) - 1).Where(set => (set & 3) != 3).OrderBy(int.PopCount))
        {
            var chosen = rates.Where((_, k) => (set >> k & 1) == 1).ToArray();
            var suspect = new Suspect(
                MistakeKind.Discretization,
                $"The program turns rates into 1 − exp(−rate): {string.Join(", ", chosen.Select(rate => rate.Name))}. "
                    + "Equations 1-4 use each rate as it is.",
                variant => variant.With(chosen.Select(rate => (Enum)rate.Slip)));
            yield return suspect;
            if (chosen[0].Slip == Slip.ForceAsProbability)
            {
                yield return suspect with { Apply = variant => suspect.Apply(variant).With(Slip.CancellingExp), IsRare = true };
            }
        }
    }

    private static IEnumerable<Suspect> Integrations()
    {
        static Suspect Integration(string how, Func<Variant, Variant> apply) =>
            new(
                MistakeKind.Discretization,
                $"The program integrates a differential equation{how}. The model is the recursion itself: one plain update a step.",
                apply)
            {
                IsRare = true,
            };

        return
        [
            Integration(" by one Runge-Kutta step a row", variant => variant.With(DiscreteRun.RungeKuttaSteps, 1)),
            .. UsualSubsteps.Select(
                steps => Integration($" by {steps} Euler steps a row", variant => variant.With(DiscreteRun.EulerSteps, steps))),
            Integration("", variant => variant.With(DiscreteRun.RungeKuttaSteps, 8) with { Slack = SolverSlack }),
        ];
    }
}
