using Epi.Reference.Figures;

namespace Epi.Reference.Tests.Snapshots;

public class SnapshotTextTests
{
    [Theory]
    [InlineData(0.125, 5000, "0.13")]
    [InlineData(-0.125, 5000, "-0.13")]
    [InlineData(0.00495, 50, "0.005")]
    [InlineData(0.123456789, 1, "0.12346")]
    [InlineData(12345650, 2e7, "12345700")]
    [InlineData(100, 100, "100")]
    [InlineData(-0.0, 1, "0")]
    [InlineData(-3e-17, 3e-17, "0")]
    [InlineData(0, 0, "0")]
    [InlineData(double.NaN, 1, "gap")]
    public void Ties_zeros_and_powers_of_ten_round_alike_from_both_sides(double value, double largest, string expected)
    {
        Rounding.Round(value, largest).ShouldBe(expected);
        Rounding.Round(Math.BitIncrement(value), Math.BitIncrement(largest)).ShouldBe(expected);
        Rounding.Round(Math.BitDecrement(value), Math.Abs(Math.BitDecrement(largest))).ShouldBe(expected);
    }

    [Fact]
    public void A_change_of_one_percent_of_the_axis_in_a_row_that_is_not_shown_changes_the_text()
    {
        var days = Column.Of("day", Enumerable.Range(0, 1001).Select(day => (double)day));
        string Text(double onDay7) =>
            SnapshotText.Of(new Figure(
                "", "", new Panel("", "", new Curve("y", days, Column.Of("y", days.Values.Select(day => day == 7 ? onDay7 : day))))));
        Text(17).ShouldNotBe(Text(7));
    }
}
