using Epi.Reference.Models;

namespace Epi.Reference.Compartmental;

/// <summary>The analysis of a model written as flows. Its R₀ is NaN where V is singular.</summary>
public sealed class CompartmentalAnalysis : Analysis
{
    internal CompartmentalAnalysis()
    {
    }

    /// <summary>The exponential rate at which a small infection grows, with the true delays. Negative if it dies out.</summary>
    public double GrowthRate { get; internal init; }

    /// <summary>The derivative of R₀ with respect to each parameter; null where R₀ is 0 or is not a simple eigenvalue.</summary>
    public IReadOnlyDictionary<string, double>? Sensitivities { get; internal init; }
}
