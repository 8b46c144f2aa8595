using Epi.Reference.Compartmental;
using Epi.Reference.Models;
using Epi.Reference.Seasonal;
using Epi.Reference.TwoDose;
using Epi.Reference.Waning;

namespace Epi.Reference.Auditing;

/// <summary>
/// Makes a failing case smaller while it still fails clearly. Each simplification is tried once, so the program runs at most six more
/// times.
/// </summary>
internal sealed class Shrinker(CaseResult failure, Func<AuditCase, CaseResult> judge)
{
    // The first wrong row fits many mistakes; the rows after it tell them apart.
    private const int RowsAfterDivergence = 12;

    // A value can be estimated from a difference of this many tolerances.
    private const double ClearRatio = 1000;

    private CaseResult? _shrunk;

    private CaseResult Current => _shrunk ?? failure;

    public static double Clarity(CaseResult result) =>
        result.Result!.FirstDivergence is null ? 0 : Math.Min(result.Result.WorstRatio, ClearRatio);

    /// <summary>The smallest failure found, with its diagnoses.</summary>
    public CaseResult Smallest()
    {
        foreach (var simplification in Simplifications(failure.Case.Scenario))
        {
            Try(simplification);
        }

        var subject = Subject.Of(Current.Case.Scenario);
        var last = RowsAfterDivergence + (Current.Result!.FirstDivergence is { } first ? subject.RowOf(first.Time) : 0);
        if (last < subject.LastRow)
        {
            Try([(subject is DiscreteSubject ? "steps" : "until", subject.TimeOf(last))]);
        }

        var small = Current.Diagnosed();
        return _shrunk is null || small.Result!.Diagnoses is [] or [{ Kind: not MistakeKind.Unexplained }]
            ? small
            : Settled(small, failure.Diagnosed());
    }

    /// <summary>Shrinking can make two mistakes look alike, or hide one. The whole case then decides.</summary>
    private static CaseResult Settled(CaseResult small, CaseResult whole)
    {
        var (few, all) = (small.Result!.Diagnoses, whole.Result!.Diagnoses);
        if (all is [] or [{ Kind: MistakeKind.Unexplained }])
        {
            return small;
        }

        int Rank(Func<Diagnosis, bool> isMatch) => all.TakeWhile(other => !isMatch(other)).Count();
        int RankOfKind(Diagnosis diagnosis) => Rank(other => other.Kind == diagnosis.Kind);
        if (few[0].IsOneOfTwo)
        {
            return few.All(diagnosis => RankOfKind(diagnosis) < all.Count) ? small : whole;
        }

        small.Result.Diagnoses = [.. few.OrderBy(RankOfKind).ThenBy(diagnosis => Rank(diagnosis.Equals)).ThenBy(
            diagnosis => Rank(other => other.Name == diagnosis.Name))];
        return few.Any(diagnosis => RankOfKind(diagnosis) < all.Count) ? small : whole;
    }

    // The delays stay unequal and above 1, so that an offset or a swap still shows.
    private static IEnumerable<Edit[]> Simplifications(Scenario scenario) => scenario switch
    {
        WaningScenario { Model: var model } =>
        [
            [("law", "none"), ("prehistory", "zero")],
            [("gain", 0), ("gainFrom", 0)],
            [("d1", Math.Min(model.Law.D1, 3)), ("d2", Math.Min(model.Law.D2 ?? 2, 2)), ("gainFrom", Math.Min(model.GainFrom, 4))],
        ],
        TwoDoseScenario { Model: var model } =>
        [
            [("gain", 0), ("gainFrom", 0)],
            [("a", 1)],
            [("d1", Math.Min(model.Doses.D1, 3)), ("d2", Math.Min(model.Doses.D2, 2)), ("gainFrom", Math.Min(model.GainFrom, 4))],
        ],
        SeasonalScenario { Model: var model } =>
        [
            [("pulseVaccination", null)],
            [("coverage", model.Coverage.Mean)],
            [("beta", model.Beta.Mean)],
            [("coverage", 0)],
            [("omega", Math.Min(model.Omega, 1.3))],
        ],
        CompartmentalScenario => [[("history", null)]],
        _ => [],
    };

    private void Try(Edit[] edits)
    {
        var from = Current.Case;
        try
        {
            var candidate = new AuditCase($"{failure.Case.Name}-shrunk", Edit.Apply(from.Scenario, edits), from.Aim, from.AimsAt);
            if (candidate.Json != from.Json && judge(candidate) is { Status: CaseStatus.Fail } result
                && Clarity(result) >= Clarity(failure) / 10)
            {
                _shrunk = result;
            }
        }
        catch (ComputationException)
        {
            // The simpler scenario blows up, so it shows nothing.
        }
    }
}
