namespace Epi.Reference.Compartmental;

/// <summary>What SEIADR's new infections are divided by.</summary>
internal enum SeiadrIncidence
{
    /// <summary>Nothing: equation 15.</summary>
    Bilinear,

    /// <summary>S + E + I + A + R: our reading of Example 9.</summary>
    PerLiving,

    /// <summary>The living and the corpses: the other reading.</summary>
    PerLivingAndDead,
}
