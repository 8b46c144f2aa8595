using Epi.Reference.Figures;
using Epi.Reference.Numerics;
using static Epi.Reference.Compartmental.CompartmentalCases;
using static Epi.Reference.Compartmental.WitnessMeasures;

namespace Epi.Reference.Compartmental;

/// <summary>Our own figures: the two things that R₀ does not tell.</summary>
internal static class WitnessFigures
{
    public const string BackwardId = "compartmental.backward-bifurcation", UnstableId = "compartmental.unstable-endemic";

    /// <summary>The witnesses are not tied to a disease, so their time has no unit.</summary>
    public const string Time = "Time (model units)";

    private const string Infected = "Infected share I";

    public static IReadOnlyList<FigureRecipe> All { get; } = [new(BackwardId, BackwardBifurcation), new(UnstableId, RecurringOutbreaks)];

    private static Figure BackwardBifurcation()
    {
        var witness = Case(Backward);
        var (model, analysis) = (witness.Model, witness.Analyze());
        var (saddle, stable) = (analysis.EndemicStates[0].State["I"], analysis.EndemicStates[1].State["I"]);
        RunPlot From(double share) => new(
            new CompartmentalScenario(
                model,
                new Dictionary<string, double> { ["S"] = 1 - share, ["I"] = share },
                new(until: 20, every: 0.1)), $"from {share.Show()}", "time");
        (double Share, RunPlot Run)[] runs = [.. ((double[])[0.9, 0.36, 0.31]).Select(share => (share, From(share)))];
        Curve[] curves = [.. runs.Select(run => run.Run.Compartments[1] with { Label = $"from {run.Share.Show()}" })];
        return new(
            "Infection persists below the threshold",
            $"Repeated exposure makes infection easier where it is common. At R₀ = {analysis.R0.Show()} a small outbreak dies out, "
            + $"but one that starts above I = {saddle.Show(3)} settles at I = {stable.Show(3)}. The equilibria are traced by varying β; "
            + "all runs have S + I = 1.",
            Branches(model, analysis.R0),
            new Panel(Time, Infected, curves) { Title = $"Runs at R₀ = {analysis.R0.Show()}" }.WithLevel("unstable point", saddle));
    }

    private static Panel Branches(CompartmentalModel model, double r0)
    {
        // Infections are proportional to β, so each share is at rest for the one factor of β that balances them with the losses.
        (double R0, double Share, bool IsStable) AtRest(double share)
        {
            double[] state = [1 - share, share];
            var field = FlowField.Of(model).At(state);
            var factor = -field.Derivative(flow => !flow.Infection)[1] / field.Derivative(flow => flow.Infection)[1];
            var jacobian = FlowField.Of(model.With("beta", factor * model.Parameters["beta"])).At(state).Jacobians()[0];
            return (factor * r0, share, Eigenvalues.Of(jacobian).All(root => root.Value.Real < 0));
        }

        var points = Enumerable.Range(0, 173).Select(k => AtRest(Math.Max(k / 200.0, 1e-6)))
            .ToLookup(point => point.IsStable, point => (point.R0, point.Share));
        static Curve Branch(string name, IEnumerable<(double R0, double Share)> branch, CurveStyle style) =>
            new(name, Column.Of($"R0 ({name})", branch.Select(point => point.R0)),
                Column.Of($"I ({name})", branch.Select(point => point.Share)), style);
        return new("R₀", Infected, Branch("stable", points[true], CurveStyle.Line), Branch("unstable", points[false], CurveStyle.Dashed),
            Branch("disease-free, stable", [(0.3, 0), (1, 0)], CurveStyle.Line), Branch("threshold", [(1, 0), (1, 1)], CurveStyle.Guide))
        { Title = "Equilibria" };
    }

    private static Figure RecurringOutbreaks()
    {
        var witness = Case(LimitCycle);
        var (analysis, run) = (witness.Analyze(), new RunPlot(witness, time: "time"));
        var point = analysis.Endemic!;
        return new(
            "Outbreaks recur around an unstable endemic point",
            "An SIRS model whose immunity wanes in three stages, each about one unit of time long. "
            + $"R₀ is {analysis.R0.Show(3)} and the total stays 1. The only endemic point has the roots {point.DominantRoot.Real.Show(2)} "
            + $"± {point.DominantRoot.Imaginary.Show(3)}i, so it repels nearby runs.",
            run.AroundEndemic("I", point.State["I"]) with { XLabel = Time, LogY = true });
    }
}
