namespace Epi.Reference.Claims;

/// <summary>How much an erratum or a refutation matters to someone who uses the paper.</summary>
public enum Impact
{
    /// <summary>A slip of print or phrasing; the intended result stands.</summary>
    Wording,

    /// <summary>Fails only at the edge of its hypotheses.</summary>
    EdgeCase,

    /// <summary>Fails for ordinary inputs, or changes a conclusion.</summary>
    Substantive,
}
