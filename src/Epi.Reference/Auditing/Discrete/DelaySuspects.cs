using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>Delays and start days that are off, and other values before step 0.</summary>
internal static class DelaySuspects
{
    // Offsets up to the first are common enough to try in pairs.
    private const int NearOffset = 2, FarthestOffset = 400;

    public static IEnumerable<Suspect> Of(DiscreteSubject subject)
    {
        var (d1, d2, gainFrom) = subject.Delays;
        var name = Seir.Names[subject.Remembered];
        var right = subject.HoldsStart
            ? $"The scenario holds {name} at its starting value before step 0."
            : $"The scenario takes {name} as 0 before step 0.";
        Suspect Prehistory(Slip slip, string what) => new(MistakeKind.Prehistory, slip, $"{what} {right}");
        IEnumerable<Suspect> OffBy(int size) =>
            new[] { size, -size }.SelectMany(n => Offsets(subject, n)).Select(suspect => suspect with { IsRare = size > NearOffset });
        return
        [
            Prehistory(
                Slip.OtherPrehistory, $"Before step 0 the program takes {name} as {(subject.HoldsStart ? "0" : "its starting value")}."),
            .. Enumerable.Range(1, NearOffset).SelectMany(OffBy),
            Prehistory(Slip.WrappedToRun, $"A negative index wraps round to the end of the values of {name} so far."),
            Prehistory(Slip.WrappedToArray, $"A negative index wraps round to the end of the array of {name}."),
            Prehistory(Slip.StartNotStored, $"The starting {name} never enters the stored past, which begins with step 1."),
            Prehistory(
                Slip.WaitsForWholeWindow, "The delayed terms are left out until step d1 + d2, though the newer values exist sooner."),
            new(
                MistakeKind.DelayOffset,
                Slip.PresentValue,
                $"The delayed terms set in on time, but read the present {name}. They take {name} from the earlier step."),
            new(
                MistakeKind.Parameter,
                $"d1 and d2 are swapped: the program uses {d2} for d1, and {d1} for d2.",
                variant => variant.With("d1", d2).With("d2", d1),
                "d1",
                d2),
            .. Enumerable.Range(NearOffset + 1, Math.Clamp(Math.Max(2 * (d1 + d2), gainFrom), 10, FarthestOffset)).SelectMany(OffBy),
        ];
    }

    public static IEnumerable<Suspect> Estimated(DiscreteSubject subject)
    {
        var (name, right) = (Seir.Names[subject.Remembered], subject.HoldsStart ? subject.Start[subject.Remembered] : 0);
        yield return Suspect.Estimated(DiscreteRun.PrehistoryValue, right, value =>
            new(
                MistakeKind.Prehistory,
                $"Before step 0 the program takes {name} as {value.Show(9)}; the scenario takes {right.Show(9)}.",
                name,
                value));
    }

    private static IEnumerable<Suspect> Offsets(DiscreteSubject subject, int n)
    {
        var (d1, d2, gainFrom) = subject.Delays;
        foreach (var (first, second) in new[] { (n, 0), (0, n), (n, -n) })
        {
            if (subject.DescribeDelays(first, second) is var (message, name, value))
            {
                yield return new(
                    MistakeKind.DelayOffset,
                    message,
                    variant => variant.With("d1", variant.Value("d1", d1) + first).With("d2", variant.Value("d2", d2) + second),
                    name,
                    value);
            }
        }

        if (gainFrom + n >= 0)
        {
            yield return new(
                MistakeKind.DelayOffset,
                $"Vaccination starts at step {gainFrom + n}; the gain applies from step {gainFrom} on.",
                variant => variant.With("gainFrom", gainFrom + n),
                "gainFrom",
                gainFrom + n);
        }

        if (Math.Abs(n) == 1 && subject.Rates.Any(rate => !rate.Values.IsConstant))
        {
            yield return new(
                MistakeKind.DelayOffset,
                $"The step from k to k + 1 takes item k {(n > 0 ? "+" : "−")} 1 of the parameters' arrays; it should take item k, "
                    + "counted from 0.",
                variant => variant.With(DiscreteRun.ScheduleShift, n));
        }
    }
}
