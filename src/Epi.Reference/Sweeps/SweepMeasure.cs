namespace Epi.Reference.Sweeps;

/// <summary>What a sweep records of each run. A run that blows up has NaN for all that is measured on the run itself.</summary>
public enum SweepMeasure
{
    /// <summary>The greatest I, from step 0 to the last.</summary>
    PeakI,

    /// <summary>The first step at which I is greatest.</summary>
    PeakDay,

    /// <summary>S at the last step.</summary>
    FinalS,

    /// <summary>E at the last step.</summary>
    FinalE,

    /// <summary>I at the last step.</summary>
    FinalI,

    /// <summary>R at the last step.</summary>
    FinalR,

    /// <summary>The least value of any compartment at any step. Negative if the run leaves the orthant.</summary>
    Smallest,

    /// <summary>The reproduction number at the disease-free state, as an analysis gives it.</summary>
    R0,

    /// <summary>
    /// 1 if the endemic equilibrium, or the disease-free one where there is none, is stable with its delays; otherwise 0.
    /// </summary>
    Stable,

    /// <summary>The largest modulus of that equilibrium's roots.</summary>
    Radius,
}
