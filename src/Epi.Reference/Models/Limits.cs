namespace Epi.Reference.Models;

/// <summary>Sizes past which input is refused at once. docs/scenarios.md lists them.</summary>
internal static class Limits
{
    public const int Steps = 100_000_000;

    /// <summary>For d1 + d2. Finding the roots costs the square of this.</summary>
    public const int Delay = 10_000;

    public const int ScenarioBytes = 16 << 20;

    public const int ScenarioNesting = 16;
}
