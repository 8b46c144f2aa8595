namespace Epi.Reference.Auditing;

/// <summary>A mistake to try: how it changes the run, and what to say if that reproduces the output.</summary>
/// <param name="Apply">Puts the mistake into a variant.</param>
/// <param name="Describe">The diagnosis, given the estimate of <see cref="Unknown"/> if there is one.</param>
internal sealed record Suspect(Func<Variant, Variant> Apply, Func<double, Diagnosis> Describe)
{
    public Suspect(MistakeKind kind, string message, Func<Variant, Variant> apply, string? name = null, double? value = null)
        : this(apply, _ => new(kind, message, name, value))
    {
    }

    /// <summary>A mistake that is one of the subject's switches.</summary>
    public Suspect(MistakeKind kind, Enum mistake, string message)
        : this(kind, message, variant => variant.With(mistake))
    {
    }

    /// <summary>An entry of <see cref="Variant.Values"/> that is estimated from the output, and the value to start from.</summary>
    public (string Name, double Start)? Unknown { get; init; }

    /// <summary>A rare mistake is tried alone, but not in pairs.</summary>
    public bool IsRare { get; init; }

    public static Suspect WrongSign(string term, string equation, params IEnumerable<(int Term, int Compartment)> places) =>
        new(MistakeKind.MissingTerm, $"The program has the wrong sign for {term} in {equation}.", v => v with { Negated = [.. places] },
            term)
        {
            IsRare = true,
        };

    public static Suspect Estimated(string name, double start, Func<double, Diagnosis> describe) =>
        new(variant => variant, describe) { Unknown = (name, start) };
}
