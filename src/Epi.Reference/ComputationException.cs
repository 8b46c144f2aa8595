namespace Epi.Reference;

/// <summary>A computation that cannot go on, such as a run that blows up or an iteration that does not converge.</summary>
public sealed class ComputationException : Exception
{
    internal ComputationException(string message)
        : base(message)
    {
    }
}
