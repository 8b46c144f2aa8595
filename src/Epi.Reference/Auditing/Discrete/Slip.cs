namespace Epi.Reference.Auditing;

/// <summary>The mistakes of discrete models that are on or off.</summary>
internal enum Slip
{
    SinglePrecision,
    OtherPrehistory,
    WrappedToRun,
    WrappedToArray,
    StartNotStored,
    WaitsForWholeWindow,
    WindowClipped,
    WeightsReversed,
    WeightsFromPowerZero,
    PresentGain,
    PresentValue,
    OldVaccination,
    ClampS,
    ClampE,
    ClampI,
    ClampR,
    ClampOnlyOutput,
    CapInfections,
    CapOutflows,
    ForceAsProbability,

    /// <summary>1 − exp(−force) is computed as it is written, which loses the digits of a tiny force between two waves.</summary>
    CancellingExp,
    BetasAsProbabilities,
    MuAsProbability,
    GammaAsProbability,
    GainAsProbability,
}
