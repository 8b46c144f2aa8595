using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>Every way to use a value that the step has already updated.</summary>
internal static class OrderSuspects
{
    public static IEnumerable<Suspect> Of(DiscreteSubject subject)
    {
        (int Reader, int Source)[] reads =
        [
            .. subject.Terms.SelectMany(
                term => new[] { term.From, term.To }.Where(k => k >= 0).SelectMany(_ => term.Reads, (reader, source) => (reader, source)))
                .Where(pair => pair.reader != pair.source).Distinct().Order(),
        ];
        string[] processes = [.. subject.Terms.Select(term => term.Process).Distinct()];
        static string InTurn(string[] order) =>
            $"The step applies {string.Join(", then ", order)}, each to the values that the one before has left";
        return
        [
            .. reads.Select(pair => Equations(subject, [pair], oldVaccination: false)),
            .. from earlier in processes
               from later in processes
               where earlier != later && Feeds(subject, earlier, later)
               select Stages(
                   subject, [earlier, later], $"The step applies {earlier} first, and computes {later} from the values that this leaves"),

            // Overwriting the variables one after another, in any order; V may have been computed beforehand.
            .. Orders([0, 1, 2, 3])
                .Select(order => reads.Where(pair => Array.IndexOf(order, pair.Source) < Array.IndexOf(order, pair.Reader)).ToArray())
                .DistinctBy(pairs => string.Join(' ', pairs))
                .Where(pairs => pairs.Length > 1)
                .SelectMany(
                    pairs => new[] { Equations(subject, pairs, oldVaccination: false), Equations(subject, pairs, oldVaccination: true) }),
            .. Orders(processes).Select((order, rank) =>
                Stages(subject, order, InTurn(order)) with { IsRare = rank > 0 }),
        ];
    }

    private static Suspect Equations(DiscreteSubject subject, (int Reader, int Source)[] pairs, bool oldVaccination)
    {
        var readers = pairs.GroupBy(pair => pair.Reader, pair => Seir.Names[pair.Source])
            .Select(group => (group.Key, Sources: string.Join(" and ", group))).ToArray();
        var message = readers is [var (reader, sources)]
            ? $"{Seir.Names[reader]} is computed from the new {sources}; {subject.Equation(reader)} uses {sources} from before the step."
            : "The compartments are overwritten in turn: "
                + $"{string.Join(", ", readers.Select(entry => $"{Seir.Names[entry.Key]} is computed from the new {entry.Sources}"))}. "
                + "Equations 1-4 use only the values from before the step.";
        return new(
            MistakeKind.UpdateOrder,
            message,
            variant => (variant with { ReadsNew = variant.ReadsNew.Union(pairs) }).With(oldVaccination ? [Slip.OldVaccination] : []));
    }

    private static Suspect Stages(DiscreteSubject subject, string[] order, string what)
    {
        int Place(int term) => Array.IndexOf(order, subject.Terms[term].Process);
        var terms = Enumerable.Range(0, subject.Terms.Length).Where(term => Place(term) >= 0).ToArray();
        var pairs = terms.SelectMany(_ => terms, (later, earlier) => (later, earlier))
            .Where(pair => Place(pair.earlier) < Place(pair.later));
        return new(
            MistakeKind.UpdateOrder,
            $"{what}. Equations 1-4 compute every term from the values before the step.",
            variant => variant with { Staged = variant.Staged.Union(pairs) });
    }

    private static bool Feeds(DiscreteSubject subject, string earlier, string later) => subject.Terms.Where(term => term.Process == earlier)
        .Any(
            first => subject.Terms.Any(
                second => second.Process == later && (second.Reads.Contains(first.From) || second.Reads.Contains(first.To))));

    private static IEnumerable<T[]> Orders<T>(T[] items) =>
        items.Length == 1
            ? [items]
            : items.SelectMany((first, k) => Orders([.. items[..k], .. items[(k + 1)..]]).Select(rest => (T[])[first, .. rest]));
}
