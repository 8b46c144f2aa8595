namespace Epi.Reference.Claims;

/// <summary>The kind of support that a test gives a verdict, from weakest to strongest.</summary>
public enum Evidence
{
    /// <summary>No test.</summary>
    None,

    /// <summary>In floating point.</summary>
    Tested,

    /// <summary>In rational arithmetic, on a witness or on sampled inputs.</summary>
    Exact,

    /// <summary>By an interval enclosure.</summary>
    Certified,

    /// <summary>For all inputs, symbolically or by an SMT solver.</summary>
    Proved,
}
