namespace Epi.Reference.Auditing;

/// <summary>How finely each column of a table was written. docs/tables.md gives the rules by which that is inferred.</summary>
internal sealed record PrintedDigits(IReadOnlyList<PrintedDigits.Format> Columns)
{
    // A double's shortest spelling has 16 or 17 digits. Fewer than 6, the default of %g, are believed only on evidence.
    private const int All = 17, Full = 16, General = 11, Usual = 6, Fewest = 3;

    /// <summary>The same significant digits throughout, and for each column a most number of decimals, if it has one.</summary>
    public PrintedDigits(int significant, IEnumerable<int?> decimals)
        : this([.. decimals.Select(most => new Format(significant, most is null ? 0 : 0.5 * Math.Pow(10, -most.Value), 0, significant))])
    {
    }

    /// <summary>No value has more significant digits than this.</summary>
    public int Significant => Columns.Max(format => format.Significant);

    /// <summary>The digits that the user states; null for all of them.</summary>
    public static PrintedDigits? Stated(int significant, int columns) => significant switch
    {
        < 1 or > All => throw new InputException(
            $"--digits is {significant.Show()}, but it must be from 1 to {All}. Give the significant digits."),
        All => null,
        _ => new(significant, new int?[columns]),
    };

    /// <summary>
    /// Null for full digits. A column takes the table's finest digits unless it shows a format of its own, so 0 and 0.5 loosen nothing.
    /// </summary>
    public static PrintedDigits? Infer(IReadOnlyList<DigitTally> columns)
    {
        var (most, decimals) = (columns.Max(column => column.Significant.Most), columns.Max(column => column.Decimals.Most));
        var isShown = most >= Usual
            || (most >= Fewest && columns.Any(column => column.Significant.Most == most && column.Significant.IsCommon));
        var significant = most >= Full ? All : isShown ? most : Usual;
        var isGeneral = most <= General && columns.Max(column => column.Mantissa.Most) == Usual;
        var isHeadCounts = decimals == 0 && columns.Any(column => column.Largest >= 100);
        var sharesDecimals = most < Full && !columns.Any(column => column.HasNegativeExponent)
            && (isShown || isHeadCounts || columns.Any(column => column.IsFixed && column.Decimals.Most == decimals));
        List<Format> formats = [.. columns.Select(FormatOf)];
        return formats.TrueForAll(format => format is { Significant: All, HalfDecimal: 0, SmallSignificant: All }) ? null : new(formats);

        Format FormatOf(DigitTally column)
        {
            var isRounded = column.Significant.Most < Full;
            var ownDecimals = column.IsFixed || (column.Decimals.IsCommon && column.Significant.Most > Fewest);
            var half = isRounded && (ownDecimals || sharesDecimals)
                ? 0.5 * Math.Pow(10, -(ownDecimals ? column.Decimals.Most : decimals))
                : 0;
            var digits = !column.IsFixed && column.Significant is { IsCommon: true, Most: > Fewest and < Full } own
                ? own.Most
                : significant;

            // Excel's General format gives small values an exponent and 6 digits, and the others up to 11.
            var mantissa = isRounded && column.Mantissa is { IsCommon: true, Most: >= Fewest } ? column.Mantissa.Most
                : isGeneral ? Math.Min(Usual, digits)
                : digits;
            var usesExponent = column.HasNegativeExponent || (column.Mantissa.IsCommon && column.SmallestPlain > column.Largest);
            return new(digits, half, usesExponent ? column.SmallestPlain : 0, mantissa);
        }
    }

    /// <summary>Half a unit of the last digit: the most by which writing can have changed a value.</summary>
    public double Allowance(int compartment, double value)
    {
        var format = Columns[compartment];
        return Math.Abs(value) < format.SmallBelow
            ? HalfDigit(value, format.SmallSignificant)
            : Math.Max(format.HalfDecimal, HalfDigit(value, format.Significant));
    }

    /// <summary>How much the rounding weakens the verdict, or null if it is finer than the tolerance.</summary>
    public string? Describe(AuditTolerance tolerance)
    {
        var significant = Columns.Min(format => format.SmallBelow > 0 ? format.SmallSignificant : format.Significant);
        var (relative, absolute) = (5 * Math.Pow(10, -significant), Columns.Max(format => format.HalfDecimal));
        string[] limits =
        [
            .. relative > tolerance.Relative
                ? [$"up to {relative.Show(1)} of a value (the tolerance alone allows {tolerance.Relative!.Value.Show(1)})"]
                : Array.Empty<string>(),
            .. absolute > tolerance.Absolute
                ? [$"up to {absolute.Show(1)} in size (the tolerance alone allows {tolerance.Absolute!.Value.Show(1)})"]
                : Array.Empty<string>(),
        ];
        var rounding = significant == All ? "has a rounded column"
            : $"has {(significant < Significant ? "values with only" : "at most")} {significant} significant digits";
        return limits.Length == 0
            ? null
            : $"The table {rounding}, which weakens the check: it cannot see differences of {string.Join(", or ", limits)}. "
                + "Write 17 digits for the full check.";
    }

    private static double HalfDigit(double value, int significant) =>
        significant >= All || !double.IsNormal(value) ? 0 : 0.5 * Math.Pow(10, Math.Floor(Math.Log10(Math.Abs(value))) + 1 - significant);

    /// <summary>One column's rounding.</summary>
    /// <param name="Significant">The significant digits.</param>
    /// <param name="HalfDecimal">Half a unit of the last decimal, or 0 if the decimals are not limited.</param>
    /// <param name="SmallBelow">Values below this size are written with an exponent.</param>
    /// <param name="SmallSignificant">The significant digits of those.</param>
    internal sealed record Format(int Significant, double HalfDecimal, double SmallBelow, int SmallSignificant);
}
