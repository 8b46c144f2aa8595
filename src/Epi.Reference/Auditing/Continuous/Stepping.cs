namespace Epi.Reference.Auditing;

/// <summary>The ways in which other programs step through time.</summary>
internal enum Stepping
{
    InPlace,
    InPlaceBackwards,
    Euler,
    Heun,
    Midpoint,
    RungeKutta,

    /// <summary>Heun's method with adaptive steps, at the loosest tolerance that common solvers have by default.</summary>
    Loose,
}
