namespace Epi.Reference.Auditing;

/// <summary>A term of a differential equation: it moves people from one compartment to another, where −1 is the outside.</summary>
internal sealed record FlowTerm(string Name, int From, int To)
{
    public bool IsInfection { get; init; }

    /// <summary>Terms that a program may forget all together share this, such as "all deaths".</summary>
    public string? Group { get; init; }

    /// <summary>A factor that is easily forgotten, and the place of the spare rate that lacks it.</summary>
    public (string Name, int Rate)? Survival { get; init; }
}
