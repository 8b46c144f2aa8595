namespace Epi.Reference.Models;

/// <summary>What the roots of a linearized system say of an equilibrium.</summary>
public enum Stability
{
    /// <summary>Every small disturbance dies out.</summary>
    Stable,

    /// <summary>A root lies on the boundary, or nearer to it than its rounding error: the roots do not decide.</summary>
    Marginal,

    /// <summary>Some small disturbance grows.</summary>
    Unstable,
}
