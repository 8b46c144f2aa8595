namespace Epi.Reference.Models;

/// <summary>The state at one output time.</summary>
/// <param name="Time">The step number, or the time in the unit of the model's rates.</param>
/// <param name="Values">One value per compartment, in the scenario's order.</param>
public readonly record struct TrajectoryRow(double Time, IReadOnlyList<double> Values);
