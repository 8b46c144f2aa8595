namespace Epi.Reference.Auditing;

/// <summary>How finely a table was written: no value has more significant digits than this, and none in a column more decimals.</summary>
internal sealed record PrintedDigits(int Significant, IReadOnlyList<int> Decimals)
{
    private readonly double[] _halfDecimal = [.. Decimals.Select(decimals => 0.5 * Math.Pow(10, -decimals))];

    /// <summary>Half a unit of the last digit: the most by which writing can have changed a value.</summary>
    public double Allowance(int compartment, double value) =>
        Math.Max(_halfDecimal[compartment], Significant > 16 || !double.IsNormal(value) ? 0 : 0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - Significant));

    /// <summary>How much the rounding weakens the verdict, or null if it is finer than the tolerance.</summary>
    public string? Describe(AuditTolerance tolerance)
    {
        var (relative, absolute) = (5 * Math.Pow(10, -Significant), _halfDecimal.Max());
        string[] limits =
        [
            .. relative > tolerance.Relative ? [$"up to {relative.Show(1)} of a value (the tolerance alone allows {tolerance.Relative!.Value.Show(1)})"] : Array.Empty<string>(),
            .. absolute > tolerance.Absolute ? [$"up to {absolute.Show(1)} in size (the tolerance alone allows {tolerance.Absolute!.Value.Show(1)})"] : Array.Empty<string>(),
        ];
        return limits.Length == 0
            ? null
            : $"The table has at most {Significant} significant digits, which weakens the check: it cannot see differences of {string.Join(", or ", limits)}. "
                + "Write 17 digits for the full check.";
    }
}
