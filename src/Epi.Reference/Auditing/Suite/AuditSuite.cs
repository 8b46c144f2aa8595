using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Auditing;

/// <summary>Checks an implementation of a model on the papers' cases, the edges and seeded random cases, and names its mistake.</summary>
public static class AuditSuite
{
    internal const int DefaultSeed = 1;

    // A program that is broken would otherwise crash on every case.
    private const int MostErrorsInARow = 3;

    /// <summary>The suite for one model.</summary>
    /// <param name="modelKey">waning, twodose, seasonal or compartmental.</param>
    /// <param name="seed">See <see cref="AuditOptions.Seed"/>.</param>
    /// <param name="arrays">See <see cref="AuditOptions.Arrays"/>.</param>
    /// <exception cref="InputException">The model is not known.</exception>
    public static IReadOnlyList<AuditCase> Cases(string modelKey, int seed = DefaultSeed, bool arrays = false)
    {
        CaseBook book = modelKey switch
        {
            Waning.WaningPaper.ModelKey => new WaningBook(),
            TwoDose.TwoDosePaper.ModelKey => new TwoDoseBook(),
            Seasonal.SeasonalPaper.ModelKey => new SeasonalBook(),
            Compartmental.CompartmentalPaper.ModelKey => new CompartmentalBook(),
            _ => throw new InputException($"The model \"{Suggestion.Shorten(modelKey)}\" is not known. {Suggestion.For(modelKey, Papers.Keys)}"),
        };
        return book.Cases(seed, arrays);
    }

    /// <summary>Runs the suite. An exception from the model is that case's error.</summary>
    /// <exception cref="InputException">The model's key is not known.</exception>
    public static SuiteResult Check(string modelKey, IModelUnderTest model, AuditOptions? options = null) =>
        Check(modelKey, model.Simulate, options);

    /// <inheritdoc cref="Check(string, IModelUnderTest, AuditOptions?)"/>
    public static SuiteResult Check(string modelKey, Func<Scenario, IEnumerable<TrajectoryRow>?> simulate, AuditOptions? options = null) =>
        Run(modelKey, auditCase => Answer(simulate, auditCase.Scenario), options ?? new());

    /// <summary>Runs the suite as an assertion, under any test framework.</summary>
    /// <exception cref="AuditFailedException">The model does not conform.</exception>
    public static void AssertConforms(string modelKey, IModelUnderTest model, AuditOptions? options = null) =>
        AssertConforms(modelKey, model.Simulate, options);

    /// <inheritdoc cref="AssertConforms(string, IModelUnderTest, AuditOptions?)"/>
    public static void AssertConforms(string modelKey, Func<Scenario, IEnumerable<TrajectoryRow>?> simulate, AuditOptions? options = null)
    {
        if (Check(modelKey, simulate, options) is { Conforms: false } result)
        {
            throw new AuditFailedException(result);
        }
    }

    internal static SuiteResult Run(string modelKey, Func<AuditCase, CaseAnswer> program, AuditOptions options) =>
        Run(Cases(modelKey, options.Seed, options.Arrays), program, options);

    internal static SuiteResult Run(IReadOnlyList<AuditCase> cases, Func<AuditCase, CaseAnswer> program, AuditOptions options)
    {
        CaseAnswer? latest = null;
        CaseResult Judge(AuditCase auditCase)
        {
            latest = latest is { EndsAudit: true } ? latest : program(auditCase);
            return CaseResult.Of(auditCase, latest, options.Tolerance);
        }

        var results = new List<CaseResult>();
        bool KeepsFailing() => results.TakeLast(MostErrorsInARow).Count(result => result.Status == CaseStatus.Error) == MostErrorsInARow;
        while (results.Count < cases.Count && latest is not { EndsAudit: true } && !KeepsFailing())
        {
            results.Add(Judge(cases[results.Count]));
        }

        // A clear difference says more than a faint one or a missing row. Of equals the first is best: the suite starts with its most
        // telling cases.
        var failure = results.Where(result => result.Status == CaseStatus.Fail).MaxBy(Shrinker.Clarity);
        return new(results, cases.Count - results.Count, failure is null ? null : new Shrinker(failure, Judge).Smallest());
    }

    private static CaseAnswer Answer(Func<Scenario, IEnumerable<TrajectoryRow>?> simulate, Scenario scenario)
    {
        try
        {
            // A model may yield rows for ever.
            return simulate(scenario) is { } rows
                ? CaseAnswer.Of(ObservedRun.From(rows.Take(2 * scenario.RowCount), scenario.Compartments))
                : CaseAnswer.Skip();
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return CaseAnswer.Error(error is InputException ? error.Message : $"The model threw {error}");
        }
    }
}
