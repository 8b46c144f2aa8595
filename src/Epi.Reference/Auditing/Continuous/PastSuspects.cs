namespace Epi.Reference.Auditing;

/// <summary>Delays that are off or ignored, and other values before time 0.</summary>
internal static class PastSuspects
{
    // A delay that is too short acts before the right one does, where the right one has no slope to follow. So shorter
    // starts are tried too.
    private static readonly double[] StartShares = [1, 0.83, 0.47, 0.07];

    public static IEnumerable<Suspect> Of(ContinuousSubject subject)
    {
        var delays = Delays(subject);
        if (delays.Length == 0)
        {
            return [];
        }

        var right =
            string.Join(", ", Remembered(subject).Select(k => $"{subject.Scenario.Compartments[k]} = {subject.History[k].Show(9)}"));
        Suspect Prehistory(Lapse lapse, string what) =>
            new(MistakeKind.Prehistory, lapse, $"Before time 0 the program takes {what}. The scenario's history is {right}.");
        return
        [
            Prehistory(Lapse.HistoryZero, "0"),
            Prehistory(Lapse.HistoryInitial, "the starting values"),
            .. delays.Select(delay => new Suspect(
                MistakeKind.DelayOffset,
                $"The program ignores {delay.Name}: it reads the present value, not that of {delay.Length.Show(12)} earlier.",
                variant => variant.With(delay.Setting, 0),
                delay.Name,
                0)),
        ];
    }

    public static IEnumerable<Suspect> Estimated(ContinuousSubject subject) =>
    [
        .. Delays(subject).SelectMany(delay => Delay(delay.Setting, delay.Name, delay.Length)),
        .. Remembered(subject).Select(k => (Index: k, Name: subject.Scenario.Compartments[k])).Select(entry => Suspect.Estimated(
            ContinuousRun.HistoryOf(entry.Index),
            subject.History[entry.Index],
            value => new(
                MistakeKind.Prehistory,
                $"Before time 0 the program takes {entry.Name} as {value.Show(9)}; "
                    + $"the scenario takes {subject.History[entry.Index].Show(9)}.",
                entry.Name,
                value))),
    ];

    /// <summary>Estimates of a setting that is a delay.</summary>
    public static IEnumerable<Suspect> Delay(string setting, string name, double right)
    {
        Diagnosis Describe(double value) =>
            new(MistakeKind.DelayOffset, $"The program has {value.Show(9)} for {name}, but the scenario has {right.Show(9)}.", name, value);
        return StartShares.Select(share => Suspect.Estimated(setting, share * right, Describe) with { IsRare = share != 1 });
    }

    private static IEnumerable<int> Remembered(ContinuousSubject subject) =>
        subject.Field(Variant.None).Lags.Select(lag => lag.Component).Distinct();

    private static (string Setting, string Name, double Length)[] Delays(ContinuousSubject subject)
    {
        var lags = subject.Field(Variant.None).Lags;
        return
        [
            .. lags.GroupBy(lag => lag.Delay).Where(group => group.Count() > 1)
                .Select(group => (ContinuousRun.DelaysOf(group.Key), $"every delay of {group.Key.Show(9)}", group.Key)),
            .. lags.Select(
                (lag, k) => (ContinuousRun.DelayOf(k), $"the delay of {subject.Scenario.Compartments[lag.Component]}", lag.Delay)),
        ];
    }
}
