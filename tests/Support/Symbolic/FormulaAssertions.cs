namespace Epi.Reference.Tests.Support;

/// <summary>Signs of formulas, proved for all positive values of their variables.</summary>
[ShouldlyMethods]
internal static class FormulaAssertions
{
    public static void ShouldBeAlwaysPositive(this Formula formula) =>
        formula.IsPlainlyPositive.ShouldBeTrue($"{formula} should have only positive coefficients");

    public static void ShouldBeAlwaysNegative(this Formula formula) => (-formula).ShouldBeAlwaysPositive();
}
