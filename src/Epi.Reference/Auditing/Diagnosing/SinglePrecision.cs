namespace Epi.Reference.Auditing;

/// <summary>
/// Recognises single precision. Another order of the arithmetic gives other digits, so it is known by its values and by the size of its
/// errors.
/// </summary>
internal static class SinglePrecision
{
    // Errors of one cause, in two programs that round differently, differ by less than this factor.
    private const double SameSize = 30;

    private static Diagnosis Diagnosis { get; } = new(
        MistakeKind.Precision,
        "The program computes in single precision: its values are 32-bit floats, with errors of the size that those give. Use doubles.");

    /// <summary>Whether every value is a float, and the table has enough digits for that to mean something.</summary>
    public static bool IsEvidentIn(ObservedRun observed) => observed.Digits is not { Significant: <= 9 } && CouldBe(observed);

    /// <summary>
    /// The diagnosis, if the values could be floats and their errors are no larger than those of the reference run in floats.
    /// </summary>
    public static Diagnosis? Explaining(Comparison comparison, Variant basis, Variant inFloats)
    {
        if (!CouldBe(comparison.Observed))
        {
            return null;
        }

        var envelope = new double[comparison.Observed.Values.Count];
        var rows = comparison.Rows(basis).Zip(comparison.Rows(inFloats));
        foreach (var ((_, exact), (_, rounded)) in rows)
        {
            envelope =
                [.. envelope.Select((most, k) => Math.Max(most, Math.Max(Math.Abs(exact[k] - rounded[k]), 6e-8 * Math.Abs(exact[k]))))];
        }

        return comparison.Rows(basis).All(entry => entry.Values.Index().All(k =>
            Math.Abs(comparison.Observed.Values[k.Index][entry.Row] - k.Item)
                <= comparison.Allowed(entry.Row, k.Index, k.Item, basis) + SameSize * envelope[k.Index]))
            ? Diagnosis
            : null;
    }

    // The first row is often copied from the input as it was. A float's shortest digits are at most 9, and lie within half of its spacing.
    private static bool CouldBe(ObservedRun observed) => observed.Digits is { Significant: <= 9 }
        || observed.Values.Index().All(column => column.Item.Skip(1).All(value =>
            Math.Abs(value - (float)value) <= (observed.Digits?.Allowance(column.Index, value) ?? 0)));
}
