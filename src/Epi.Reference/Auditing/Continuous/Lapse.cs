namespace Epi.Reference.Auditing;

/// <summary>The mistakes of continuous models that are on or off.</summary>
internal enum Lapse
{
    SinglePrecision,
    ClampState,
    ClampInRates,
    ClampOnlyOutput,
    HistoryZero,
    HistoryInitial,
    PastHeld,
    PastLinear,
    SineForCosine,
    CosineForSine,
    NoTwoPi,
    PiForTwoPi,
    CoverageReversed,
}
