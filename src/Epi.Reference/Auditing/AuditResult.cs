namespace Epi.Reference.Auditing;

/// <summary>The verdict on one trajectory.</summary>
public sealed class AuditResult
{
    internal AuditResult()
    {
    }

    /// <summary>True if the table is whole and every value is within the tolerance.</summary>
    public bool Conforms => FirstDivergence is null && Incompleteness is null;

    /// <summary>The earliest value that is outside the tolerance, or null.</summary>
    public Divergence? FirstDivergence { get; internal init; }

    /// <summary>Why the table is not whole (it is empty, cut short or has a gap), or null.</summary>
    public string? Incompleteness { get; internal init; }

    /// <summary>The mistakes that reproduce the output, the best first. Empty if no value differs.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; internal set; } = [];

    /// <summary>For an unexplained difference: how far each equation is from being met.</summary>
    public IReadOnlyList<EquationResidual> Residuals { get; internal init; } = [];

    /// <summary>The tolerance that was used, with the defaults filled in.</summary>
    public AuditTolerance Tolerance { get; internal init; } = new();

    /// <summary>How many rows were compared.</summary>
    public int RowsCompared { get; internal init; }

    /// <summary>The largest difference as a multiple of what is allowed. At most 1 in a table that conforms.</summary>
    public double WorstRatio { get; internal init; }

    /// <summary>What limits the verdict, such as printed digits or rows left out.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];
}

/// <summary>A value that is outside the tolerance.</summary>
public sealed class Divergence
{
    internal Divergence(double time, string compartment, double expected, double actual) =>
        (Time, Compartment, Expected, Actual) = (time, compartment, expected, actual);

    /// <summary>The row's time, or step.</summary>
    public double Time { get; }

    /// <summary>The compartment's name.</summary>
    public string Compartment { get; }

    /// <summary>The reference's value.</summary>
    public double Expected { get; }

    /// <summary>The other program's value, which may be NaN.</summary>
    public double Actual { get; }

    /// <summary>The equation that gives this compartment, such as "equation 3".</summary>
    public string Equation { get; internal init; } = "";
}

/// <summary>
/// The largest amount by which one compartment's values miss its equation. In discrete time each row is predicted from the other
/// program's own earlier rows, so an equation that is right has none. In continuous time it is the distance from the reference's run.
/// </summary>
public sealed class EquationResidual
{
    internal EquationResidual(string compartment, string equation, double time, double value, bool isWithinTolerance) =>
        (Compartment, Equation, Time, Value, IsWithinTolerance) = (compartment, equation, time, value, isWithinTolerance);

    /// <summary>The compartment's name.</summary>
    public string Compartment { get; }

    /// <summary>Its equation.</summary>
    public string Equation { get; }

    /// <summary>The time of the largest residual.</summary>
    public double Time { get; }

    /// <summary>The other program's value less the predicted one.</summary>
    public double Value { get; }

    /// <summary>True if this equation is met at every row.</summary>
    public bool IsWithinTolerance { get; }
}
