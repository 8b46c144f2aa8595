using Epi.Reference.Figures;

namespace Epi.Reference.TwoDose;

/// <summary>The kinds of plot that the two-dose paper's figures are made of.</summary>
internal static class TwoDosePanels
{
    public static Panel Infectious(LabelledRun[] runs) => Compare(runs, "I", RunPlot.Share, step => step.State.I);

    public static Panel Susceptible(LabelledRun[] runs) => Compare(runs, "S", RunPlot.Share, step => step.State.S);

    public static Panel[] BothDoses(LabelledRun[] runs) =>
        [Compare(runs, "V1", RunPlot.Flow, step => step.FirstDose), Compare(runs, "V2", RunPlot.Flow, step => step.SecondDose)];

    /// <summary>The outbreak day by day, and then the slow approach to the limit.</summary>
    public static Panel[] OutbreakAndTail(LabelledRun[] runs, int lastDay)
    {
        const int Stride = 20;
        Panel Tail(string name, Func<TwoDoseStep<double>, double> value) =>
            Excerpt(runs, name, $"to day {lastDay}", Enumerable.Range(0, lastDay / Stride + 1).Select(k => k * Stride), value);
        return
        [
            .. RunPlot.ByCompartment([.. runs.Select(run => new RunPlot(run.Scenario, run.Label))]),
            Tail("S", step => step.State.S) with { LogY = true },
            Tail("R", step => step.State.R),
        ];
    }

    /// <summary>One quantity on some of the days, which may lie past the runs' last steps.</summary>
    public static Panel Excerpt(
        LabelledRun[] runs, string name, string span, IEnumerable<int> days, Func<TwoDoseStep<double>, double> value)
    {
        var time = Column.Of($"day ({span})", days.Select(day => (double)day));
        Curve Plot(LabelledRun run)
        {
            var steps = run.Scenario.Model.Run(run.Scenario.Initial).Take((int)time.Values[^1] + 1).ToList();
            return new(run.Label, time, Column.Of($"{name} ({run.Label}; {span})", time.Values.Select(day => value(steps[(int)day]))));
        }

        return new("Day", RunPlot.Share, [.. runs.Select(Plot)]) { Title = $"{name}, {span}" };
    }

    /// <summary>Both sides of (13), and by how much it holds.</summary>
    public static Panel[] Condition13(TwoDoseScenario scenario)
    {
        var plot = new RunPlot(scenario);
        var doses = plot.Curve("V1 + V2", scenario.Run().Select(step => step.Vaccinated));
        var growth = plot.Curve("growth of S without doses", scenario.Run().Select(step => TwoDoseHypotheses.Growth(scenario.Model, step)));
        var margin = plot.Curve("margin", doses.Y.Values.Zip(growth.Y.Values, (left, right) => left - right));
        return
        [
            plot.Panel(RunPlot.Flow, doses, growth) with { Title = "Both sides of (13)" },
            plot.Panel(RunPlot.Flow, margin) with { Title = "Their difference", LogY = true },
        ];
    }

    private static Panel Compare(LabelledRun[] runs, string name, string yLabel, Func<TwoDoseStep<double>, double> value)
    {
        Curve Plot(LabelledRun run) =>
            new RunPlot(run.Scenario, run.Label).Curve(name, run.Scenario.Run().Select(value)) with { Label = run.Label };
        return new("Day", yLabel, [.. runs.Select(Plot)]) { Title = name };
    }
}
