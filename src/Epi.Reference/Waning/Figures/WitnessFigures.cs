using Epi.Reference.Figures;

namespace Epi.Reference.Waning;

/// <summary>Our own figures, each of a witness against a statement of the waning paper.</summary>
internal static class WitnessFigures
{
    public static Figure Ringing()
    {
        var witness = WaningCases.Witness("ringing");
        var forms = witness.ClosedForms;
        var roots = WaningStability.Roots(witness.Model, forms.DiseaseFree);
        return new(
            "Below the threshold, the delay can keep S and R oscillating",
            $"β = {witness.Model.Beta.Show()} is below β_c = {forms.CriticalBeta.Show(4)}, and the infection dies out. "
            + $"Yet the delayed exchange between S and R has a pair of roots of modulus {roots[0].Value.Magnitude.Show()}, so the run never "
            + "settles at the disease-free point.",
            new RunPlot(witness).Populations() with { Title = "The run" },
            RootPlot.AgainstUnitCircle("Roots at the disease-free point", roots));
    }

    public static Figure EndemicCycle()
    {
        var witness = WaningCases.Witness("endemic-cycle");
        var (plot, endemic) = (new RunPlot(witness), witness.ClosedForms.Endemic);
        var modulus = WaningStability.At(witness.Model, endemic).DominantRoot.Magnitude;
        return new(
            "Above the threshold, the endemic point can be unstable",
            $"R₀ is {witness.ClosedForms.R0.Show(4)}, but the endemic point has a pair of roots of modulus {modulus.Show()}. "
            + "The run keeps circling it.",
            [
                .. plot.Compartments.Zip(endemic.ToArray(), (curve, level) =>
                    plot.Panel(RunPlot.Share, curve, plot.Guide($"endemic {curve.Label}", level)) with { Title = curve.Label }),
            ]);
    }

    public static Figure FullGain()
    {
        var witness = WaningCases.Witness("full-gain");
        var plot = new RunPlot(witness);
        return new(
            "A gain that Theorem 1 allows can make S negative",
            "Case 1.1, with K = 1 on day 0 only. Vaccination takes all of S and infection takes some of it again, "
            + $"so S is {witness.Run().ElementAt(1).State.S.Show()} on day 1.",
            plot.Panel(RunPlot.Share, [.. plot.Compartments, plot.Guide("zero", 0)]));
    }
}
