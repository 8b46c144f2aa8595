namespace Epi.Reference.Auditing;

/// <summary>
/// Puts suspected mistakes into the reference, alone and then in pairs, and names only those that reproduce the whole table.
/// </summary>
internal sealed class Diagnoser(Comparison comparison, Discrepancy discrepancy, List<string> notes)
{
    private const int MostAlternatives = 4;

    // Some seconds. Counting work, not time, gives every machine the same diagnosis.
    private const long Budget = 20_000_000;

    private readonly int _rows = comparison.Observed.Count, _firstWrongRow = discrepancy.First?.Row ?? 0;

    private bool HasBudget => comparison.Work < Budget + 30L * comparison.Subject.LastRow;

    public IReadOnlyList<Diagnosis> Diagnose()
    {
        // A difference that barely passes the tolerance can be fitted away by almost any value.
        var canEstimate = discrepancy.WorstRatio > 2 * Estimation.Room;
        Suspect[] suspects =
            [.. Lineup.Of(comparison.Subject, comparison.Grid[0], StartRatio()).Where(suspect => canEstimate || suspect.Unknown is null)];
        if (Singles(suspects) is [_, ..] singles)
        {
            return singles;
        }

        if (comparison.Subject.Imprecision(comparison, Variant.None) is { } imprecision)
        {
            return [imprecision];
        }

        if ((UnderNoise(suspects) ?? Pair(suspects)) is { } pair)
        {
            return [.. pair.Select(diagnosis => diagnosis with { IsOneOfTwo = true })];
        }

        if (!HasBudget)
        {
            notes.Add("The search for mistakes was cut short. A shorter run, or fewer parameters, lets it finish.");
        }

        return [new(
            MistakeKind.Unexplained,
            $"No known mistake, and no two together, reproduce this output. {comparison.Subject.Advice(comparison)}")];
    }

    private Diagnosis[] Singles(Suspect[] suspects)
    {
        var found = suspects.TakeWhile(_ => HasBudget).SelectMany(suspect => Try(Variant.None, suspect)?.Diagnoses ?? [])
            .Distinct().Take(MostAlternatives).ToList();

        // Beside a definite mistake in the past, an estimate of that past only repeats it.
        var isPastNamed = found.Exists(diagnosis => diagnosis is { Kind: MistakeKind.Prehistory, Value: null });
        return [.. found.Where(diagnosis => !isPastNamed || diagnosis is not { Kind: MistakeKind.Prehistory, Value: not null })];
    }

    /// <summary>A mistake that reproduces the table roughly, where a lack of precision accounts for the rest.</summary>
    private Diagnosis[]? UnderNoise(Suspect[] suspects) => comparison.Subject.NoiseLevels(comparison.Observed)
        .SelectMany(slack => suspects.TakeWhile(_ => HasBudget).Select(suspect => Try(new() { Slack = slack }, suspect)))
        .OfType<Match>()
        .Select(match => comparison.Subject.Imprecision(comparison, match.Variant with { Slack = 0 }) is { } rest
            ? (Diagnosis[])[.. match.Diagnoses, rest]
            : null)
        .FirstOrDefault(found => found is not null);

    /// <summary>Each of two mistakes must leave the rows before the first wrong one alone, and one of them must change that row.</summary>
    private Diagnosis[]? Pair(Suspect[] suspects)
    {
        var right = RowUnder(Variant.None);
        bool Differs(double value, int k) => !(Math.Abs(value - right![k]) <= 0.1 * comparison.Allowed(_firstWrongRow, k, right[k]));
        bool Acts(Suspect suspect) => RowUnder(Trial(suspect)) is not { } row || right is null || row.Where(Differs).Any();

        // An estimate may be near its start, so it is nudged only to see whether it acts, and is never ruled out here.
        int Reach(Suspect suspect) => suspect.Unknown is null ? comparison.Reach(suspect.Apply(Variant.None)) : _firstWrongRow;
        var viable = suspects.TakeWhile(_ => HasBudget)
            .Where(suspect => !suspect.IsRare)
            .Select(suspect => (Suspect: suspect, Reach: Reach(suspect)))
            .Where(entry => entry.Reach >= _firstWrongRow)
            .Select(entry => (entry.Suspect, entry.Reach, Acts: Acts(entry.Suspect)))
            .ToArray();
        return viable.SelectMany((_, k) => viable.Skip(k + 1), (x, y) => (X: x, Y: y))
            .Where(pair => pair.X.Acts || pair.Y.Acts)
            .OrderBy(pair => (pair.X.Suspect.Unknown is null ? 0 : 1) + (pair.Y.Suspect.Unknown is null ? 0 : 1))
            .ThenByDescending(pair => Math.Max(pair.X.Reach, pair.Y.Reach))
            .TakeWhile(_ => HasBudget)
            .Select(
                pair => pair.X.Acts ? Try(Variant.None, pair.X.Suspect, pair.Y.Suspect) : Try(Variant.None, pair.Y.Suspect, pair.X.Suspect))
            .FirstOrDefault(found => found is not null)?.Diagnoses;
    }

    private Match? Try(Variant basis, params Suspect[] suspects)
    {
        var variant = suspects.Aggregate(basis, (trial, suspect) => suspect.Apply(trial));
        var unknowns = suspects.Where(suspect => suspect.Unknown is not null).Select(suspect => suspect.Unknown!.Value).ToArray();

        // Free values fit a few numbers whatever those are, and slack must not be what makes the difference vanish.
        if ((suspects.Length > 1 && unknowns.Length > 0 && discrepancy.WrongValues < 3 * unknowns.Length + 2)
            || (variant.Slack > 0 && comparison.Reach(new() { Slack = 10 * variant.Slack }) == _rows))
        {
            return null;
        }

        var values = unknowns.Length == 0
            ? comparison.Reach(variant) == _rows ? [] : null
            : new Estimation(comparison, variant, [.. unknowns.Select(unknown => unknown.Name)])
                .Find([.. unknowns.Select(unknown => unknown.Start)], _firstWrongRow);

        // An estimate equal to the given value names no mistake.
        return values is null
            || values.Zip(unknowns).Any(entry => Math.Abs(entry.First - entry.Second.Start) <= 1e-14 * Math.Abs(entry.First))
            ? null
            : new(
                unknowns.Zip(values).Aggregate(variant, (fitted, entry) => fitted.With(entry.First.Name, entry.Second)),
                [.. suspects.Select(
                    suspect => suspect.Describe(suspect.Unknown is { } unknown ? values[Array.IndexOf(unknowns, unknown)] : double.NaN))]);
    }

    private static Variant Trial(Suspect suspect) =>
        suspect.Unknown is var (name, start) ? Variant.None.With(name, 1.1 * start + 1e-3) : suspect.Apply(Variant.None);

    private double[]? RowUnder(Variant variant) =>
        comparison.Rows(variant).SkipWhile(entry => entry.Row < _firstWrongRow).Select(entry => entry.Values.ToArray()).FirstOrDefault();

    /// <summary>The first row's total against the start's, rounded as far as the table's digits call for.</summary>
    private double StartRatio()
    {
        var (observed, subject) = (comparison.Observed, comparison.Subject);
        var total = observed.Values.Sum(column => Math.Abs(column[0]));
        var blur = 1e-12 * total + observed.Values.Select((column, k) => observed.Digits?.Allowance(k, column[0]) ?? 0).Sum();
        return !double.IsNormal(total) ? 1 : Enumerable.Range(1, 15)
            .Select(digits => Estimation.Rounded(total / subject.Size, digits))
            .Prepend(1 / subject.Size)
            .Prepend(1)
            .FirstOrDefault(ratio => Math.Abs(ratio * subject.Size - total) <= blur, total / subject.Size);
    }

    private sealed record Match(Variant Variant, Diagnosis[] Diagnoses);
}
