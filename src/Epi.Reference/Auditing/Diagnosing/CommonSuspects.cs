namespace Epi.Reference.Auditing;

/// <summary>The mistakes that any model can have: in the rows' numbers, the scale, and the parameters.</summary>
internal static class CommonSuspects
{
    // Beyond these counts the search would not end in seconds.
    private const int MostSwapped = 24, MostEstimated = 64;

    /// <summary>All of a subject's suspects, in the order of preference: a definite mistake comes before a value that is estimated.</summary>
    public static IEnumerable<Suspect> With(Subject subject, int firstRow = 0, double startRatio = 1) =>
        [.. TimeShifts(subject, firstRow), .. Scales(startRatio), .. subject.Suspects(), .. Swaps(subject), .. Estimates(subject)];

    private static IEnumerable<Suspect> TimeShifts(Subject subject, int firstRow) => new[] { firstRow, 1, -1, 2, -2 }.Where(shift => shift != 0).Distinct().Select(shift =>
        new Suspect(
            MistakeKind.TimeShift,
            shift > 0
                ? $"The rows are numbered from another origin: the start stands at t = {(shift * subject.TimeOf(1)).Show(12)}, but belongs at t = 0."
                : $"The rows are numbered from another origin: the row at t = 0 is the state at t = {(-shift * subject.TimeOf(1)).Show(12)}. Write the start as the first row.",
            variant => variant with { RowShift = shift },
            "t",
            shift * subject.TimeOf(1)));

    private static IEnumerable<Suspect> Scales(double ratio)
    {
        static Suspect Scale(string message, Func<Variant, Variant> apply, double? factor = null) => new(MistakeKind.Scale, message, apply, "N", factor);
        const string AsGiven = "The equations take the values as they are given";
        if (ratio != 1)
        {
            yield return Scale($"Every value is multiplied by {ratio.Show(9)}. Write them in the scenario's own units.", v => v with { OutputScale = ratio }, ratio);
            foreach (var (divisions, how) in new[] { (0, "not divided by N"), (2, "divided by N twice") })
            {
                yield return Scale(
                    $"The start is multiplied by {ratio.Show(9)}, and new infections are {how}. {AsGiven}.", v => v with { StartScale = ratio, IncidenceDivisions = divisions }, ratio);
            }
        }

        foreach (var (divisions, how) in new[] { (1, "divided by the total N once more"), (2, "divided by the total N twice more"), (-1, "multiplied by the total N") })
        {
            yield return Scale($"New infections are {how} than the model says. {AsGiven}.", v => v with { IncidenceDivisions = divisions });
        }
    }

    private static IEnumerable<Suspect> Swaps(Subject subject)
    {
        var parameters = subject.Parameters().Take(MostSwapped).ToArray();
        return parameters.SelectMany((_, k) => parameters.Skip(k + 1), (x, y) => (X: x, Y: y)).Where(pair => pair.X.Value != pair.Y.Value).Select(pair => new Suspect(
            MistakeKind.Parameter,
            $"{pair.X.Name} and {pair.Y.Name} are swapped: the program uses {pair.Y.Value.Show()} for {pair.X.Name}, and {pair.X.Value.Show()} for {pair.Y.Name}.",
            variant => variant.With(pair.X.Name, pair.Y.Value).With(pair.Y.Name, pair.X.Value),
            pair.X.Name,
            pair.Y.Value));
    }

    private static IEnumerable<Suspect> Estimates(Subject subject)
    {
        static Suspect Estimate(string name, double given) => Suspect.Estimated(name, given, value =>
            new(MistakeKind.Parameter, $"{name} is {value.Show(12)} in the program, but {given.Show(12)} in the scenario.") { Name = name, Value = value });

        // A factor far from 1 on all new infections is a population; one near 1 is a slip in the transmission rates.
        var incidence = Suspect.Estimated(Variant.IncidenceFactor, 1, factor => factor is > 0 and <= 0.02 or >= 50
            ? new(MistakeKind.Scale, $"New infections are {(factor < 1 ? "divided" : "multiplied")} by {Math.Max(factor, 1 / factor).Show(9)}, as if by a population N. Leave that out.")
            {
                Name = "N",
                Value = Math.Max(factor, 1 / factor),
            }
            : new(MistakeKind.Parameter, $"Every transmission rate is multiplied by {factor.Show(9)}.") { Name = "transmission", Value = factor });
        return
        [
            .. subject.Parameters().Take(MostEstimated).Select(parameter => Estimate(parameter.Name, parameter.Value)),
            incidence,
            .. subject.Scenario.Compartments.Zip(subject.Start, (name, value) => Estimate($"initial.{name}", value)).Take(MostEstimated),
        ];
    }
}
