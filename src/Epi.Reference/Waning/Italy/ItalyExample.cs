namespace Epi.Reference.Waning;

/// <summary>Case 2.1 of the paper, in people. Day 0 is the first day of the simulation.</summary>
internal static class ItalyExample
{
    /// <summary>The paper's S_0 + I_0, by which it divides every compartment.</summary>
    public const double Population = 240_240;

    public static DateOnly Start { get; } = new(2020, 2, 26);

    public static WaningScenario Scenario { get; } = WaningCases.Case("2.1");

    public static int Days => Scenario.RowCount;

    /// <summary>The model's infectious people on each day.</summary>
    public static IReadOnlyList<double> Infectious { get; } = [.. Scenario.Run().Select(step => Population * step.State.I)];
}
