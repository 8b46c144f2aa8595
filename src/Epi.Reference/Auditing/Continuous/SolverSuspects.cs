namespace Epi.Reference.Auditing;

/// <summary>Fixed steps in place of a solver that controls its error, and values that are clamped.</summary>
internal static class SolverSuspects
{
    // The moment at which a value meets zero depends on the other program's steps.
    private const double ClampSlack = 2e-2;

    private const int MostStepsOfRow = 10_000, MostStepsInPairs = 100;

    private static readonly double[] UsualCounts = [1, 2, 4, 5, 8, 10, 20, 24, 50, 100, 1000];
    private static readonly double[] UsualLengths = [1, 0.5, 0.25, 0.1, 0.05, 0.01, 0.005, 0.001, 1.0 / 365];

    public static IEnumerable<Suspect> Of(ContinuousSubject subject) => [.. Steps(subject), .. Clamps()];

    private static IEnumerable<Suspect> Steps(ContinuousSubject subject)
    {
        var (every, names, isDelayed) = (subject.Times.Every, subject.Scenario.Compartments, subject.Field(Variant.None).Lags.Count > 0);
        var counts = UsualLengths.Select(length => every / length)
            .Where(count => Math.Abs(count - Math.Round(count)) < 1e-9 && count is > 0.5 and <= MostStepsOfRow)
            .Select(count => Math.Round(count)).Union(UsualCounts).Order();
        (Stepping Method, string Name)[] methods =
        [
            (Stepping.Euler, "Euler"), (Stepping.RungeKutta, "Runge-Kutta (RK4)"), (Stepping.Heun, "Heun"), (Stepping.Midpoint, "midpoint"),
            (Stepping.InPlace, $"{names[0]} to {names[^1]}"), (Stepping.InPlaceBackwards, $"{names[^1]} to {names[0]}"),
        ];
        Enum[][] pasts = isDelayed ? [[Lapse.PastHeld], [Lapse.PastLinear], []] : [[]];
        return
            from count in counts
            from entry in methods
            from past in pasts
            let isInPlace = entry.Method is Stepping.InPlace or Stepping.InPlaceBackwards
            let isUsual = entry.Method is Stepping.Euler or Stepping.InPlace && (!isDelayed || past is [Lapse.PastHeld])
            where !isInPlace || names.Count > 1
            select new Suspect(
                isInPlace ? MistakeKind.UpdateOrder : MistakeKind.Discretization,
                isInPlace
                    ? $"The program takes Euler steps of {(every / count).Show()} and overwrites the compartments in turn, "
                        + $"from {entry.Name}, so that later equations read new values. "
                        + "Compute all slopes from one state, with a solver that controls its error."
                    : $"The program takes fixed {entry.Name} steps of {(every / count).Show()}, which is too coarse. "
                        + "Use a solver that controls its error, or shorter steps.",
                variant => variant.With([entry.Method, .. past]).With(SteppedRun.StepsOfRow, count),
                "step",
                every / count)
            {
                IsRare = count > MostStepsInPairs
                    || !(isUsual || (entry.Method == Stepping.RungeKutta && count <= 10 && past is not [Lapse.PastHeld])),
            };
    }

    private static IEnumerable<Suspect> Clamps()
    {
        static Suspect Clamp(string what, Func<Variant, Variant> apply) =>
            new(MistakeKind.Clamping, $"{what} The model's equations are never clamped.", apply);
        const string Cut = "Negative values are cut to zero.";
        return
        [
            Clamp("Negative values are written as zero.", variant => variant.With(Lapse.ClampOnlyOutput)),
            Clamp("The rates read a negative value as zero.", variant => variant.With(Lapse.ClampInRates)),
            Clamp(Cut, variant => variant.With(Lapse.ClampState)),
            Clamp(Cut, variant => variant.With(Lapse.ClampState) with { Slack = ClampSlack }) with { IsRare = true },
        ];
    }
}
