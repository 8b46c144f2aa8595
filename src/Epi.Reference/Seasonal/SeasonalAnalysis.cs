using System.Text.Json.Nodes;
using Epi.Reference.Models;

namespace Epi.Reference.Seasonal;

/// <summary>Puts together what <c>analyze</c> says of a seasonal scenario.</summary>
internal static class SeasonalAnalysis
{
    public static Analysis Of(SeasonalScenario scenario)
    {
        var (model, forms, notes) = (scenario.Model, scenario.Model.ClosedForms(), new List<string>());
        var endemic = Hypothesis.IsAtMost(forms.R0, 1) ? null : SeasonalStability.At(model, forms.Endemic);
        var critical = endemic is null ? null : SeasonalStability.CriticalDelay(model);
        var (least, greatest) = new DiseaseFreeCycle(model).ReproductionRange();
        var constant = new Hypothesis("β and V_c are constant", !model.IsPeriodic, model.IsPeriodic ? "the model is forced" : "they are");
        List<Fact> facts =
        [
            Fact.Number("total", "Limit of the total (N*)", forms.Total),
            Fact.Number("criticalDelay", "Critical delay (ω*)", critical?.Delay),
        ];
        if (model.IsPeriodic)
        {
            notes.Add("R₀, the two equilibria and ω* are those of the mean parameters"
                + (model.PulseVaccination is null
                    ? "."
                    : ", with the campaigns as a steady rate that gives the same mean S without infection."));
            facts.Add(new("r0Range", new JsonArray(least, greatest), "R₀(t) over a period", $"{least.Show()} to {greatest.Show()}"));
            facts.AddRange(CycleFacts.Of(model, notes));
        }

        if (endemic?.Stability == Stability.Unstable)
        {
            notes.Add("R₀ is above 1, but the delay makes the endemic point unstable. See `epiref claims seasonal.concl_r0`.");
        }

        return new()
        {
            R0 = forms.R0,
            DiseaseFree = SeasonalStability.At(model, forms.DiseaseFree),
            Endemic = endemic,
            Facts = [.. facts, .. StartFacts(scenario, notes)],
            Theorems =
            [
                new("Proposition 1", "seasonal.prop1", "the disease-free point is locally stable", constant,
                    Hypothesis.Below("R₀ < 1", forms.R0, 1)),
                new(
                    "Proposition 2",
                    "seasonal.prop2",
                    "the endemic point is locally stable",
                    constant,
                    Hypothesis.Below("1 < R₀", 1, forms.R0),
                    Hypothesis.Below("ω < ω*", model.Omega, critical?.Delay ?? double.PositiveInfinity)),
                new("Proposition 3", "seasonal.prop3", "the disease-free state is locally stable",
                    Hypothesis.Below("R₀(t) < 1 at all times", greatest, 1)),
            ],
            Notes = notes,
        };
    }

    /// <summary>
    /// R holds those who recovered in the last ω, whose number the history fixes, and those vaccinated at birth. Whatever the start has
    /// beyond that in R, or beyond the rest of N* in S, E and I, fades only by death.
    /// </summary>
    public static (double Unprotected, double Recovered) StartMisfit(SeasonalScenario scenario)
    {
        var (model, start) = (scenario.Model, scenario.Initial);
        var (free, recent) = (new DiseaseFreeCycle(model).At(0), scenario.RecoveredInHistory());
        return (start.S + start.E + start.I + recent - free.S, start.R - recent - free.R);
    }

    private static IEnumerable<Fact> StartFacts(SeasonalScenario scenario, List<string> notes)
    {
        // How many the campaigns have vaccinated depends on the epidemic's past, so no start can be said to fit.
        if (scenario.Model.PulseVaccination is not null)
        {
            return [];
        }

        var ((unprotected, recovered), b2) = (StartMisfit(scenario), scenario.Model.B2);
        var misfit = Math.Max(Math.Abs(unprotected), Math.Abs(recovered));
        if (misfit > 1e-6 * scenario.Initial.Total)
        {
            notes.Add(
                $"The start does not fit its history: S + E + I is off by {unprotected.Show(2)} and R by {recovered.Show(2)}. "
                + $"That decays only like e^(−t/{(1 / b2).Show(4)}), "
                + $"and is still {(misfit * Math.Exp(-b2 * scenario.Times.Until)).Show(2)} at t = {scenario.Times.Until.Show()}, "
                + "so do not take the run's end for the limit. Subtract these amounts from the start, or run for longer.");
        }

        return [Fact.Number("startMisfit", "Misfit of the start", misfit)];
    }
}
