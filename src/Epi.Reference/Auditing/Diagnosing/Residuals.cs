namespace Epi.Reference.Auditing;

/// <summary>How far each equation is from being met, for a difference that no known mistake explains.</summary>
internal static class Residuals
{
    // A prediction from rounded rows carries their rounding as well.
    private const double RoomForRounding = 10;

    public static EquationResidual[] Of(Comparison comparison)
    {
        var (subject, observed) = (comparison.Subject, comparison.Observed);
        var worst = new (double Time, double Value, double Ratio)[observed.Values.Count];
        foreach (var (row, predicted) in comparison.Align(subject.Predictions(observed, comparison.Grid)))
        {
            // After a NaN there is nothing left to predict from.
            for (var k = 0; k < worst.Length && double.IsFinite(predicted[k]); k++)
            {
                var value = observed.Values[k][row] - predicted[k];
                var ratio = Math.Max(worst[k].Ratio, Math.Abs(comparison.Ratio(row, k, predicted[k])));
                worst[k] = Math.Abs(value) <= Math.Abs(worst[k].Value)
                    ? worst[k] with { Ratio = ratio }
                    : (observed.Times[row], value, ratio);
            }
        }

        var room = observed.Digits is null ? 1 : RoomForRounding;
        return
        [
            .. worst.Select((entry, k) =>
                new EquationResidual(subject.Scenario.Compartments[k], subject.Equation(k), entry.Time, entry.Value, entry.Ratio <= room)),
        ];
    }
}
