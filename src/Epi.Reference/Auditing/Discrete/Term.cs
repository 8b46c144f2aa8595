namespace Epi.Reference.Auditing;

/// <summary>A term of a discrete model: whom it moves, from where to where (−1 is the outside), and how many at a state.</summary>
/// <param name="Name">As a message calls it, such as "the recoveries γ·I".</param>
/// <param name="Process">Terms that programs usually compute as one share this, such as "infection".</param>
/// <param name="From">The compartment that it takes from.</param>
/// <param name="To">The compartment that it adds to.</param>
/// <param name="Reads">The compartments whose present values it reads. None for a delayed term.</param>
/// <param name="Amount">How many it moves in a step.</param>
internal sealed record Term(string Name, string Process, int From, int To, int[] Reads, Func<DiscreteRun, double[], double> Amount);
