namespace Epi.Reference.Tests.Figures.Seasonal;

/// <summary>Our own figures show what their captions say.</summary>
public class FindingFigureTests
{
    [Fact]
    public void With_cosines_each_order_is_several_times_smaller_than_the_last()
    {
        var figure = FigureData.Of("seasonal.decay");
        foreach (var sizes in Seir.Names.Select(name => figure[$"{name} (cosine)"].TakeWhile(double.IsFinite).ToList()))
        {
            sizes.Count.ShouldBeInRange(6, 10);
            sizes.Pairs().ShouldAllMeet(pair => pair.Next < pair.Now / 5);
        }
    }

    [Theory]
    [InlineData("S (square)", "2.0")]
    [InlineData("R (square)", "2.0")]
    [InlineData("S (pulses)", "1.0")]
    [InlineData("R (pulses)", "1.0")]
    [InlineData("E (pulses)", "2.0")]
    [InlineData("I (pulses)", "3.0")]
    public void With_jumps_the_sizes_fall_like_a_power_of_the_order(string column, string power)
    {
        var sizes = FigureData.Of("seasonal.decay")[column];
        (Math.Log(sizes[10] / sizes[20]) / Math.Log(21.0 / 11)).ShouldRoundTo(power);
    }

    [Fact]
    public void R_is_always_below_the_bound_and_falls_below_its_negative_too()
    {
        var figure = FigureData.Of("seasonal.negative-r");
        var bound = figure["R (the paper's bound)"][0];
        bound.ShouldRoundTo("1.00165067");
        figure["R"].Max().ShouldBeLessThan(bound);
        figure["R"].Min().ShouldRoundTo("-16.6");
    }

    [Theory]
    [InlineData("S")]
    [InlineData("I")]
    public void With_long_immunity_the_swings_around_the_endemic_point_do_not_fade(string name)
    {
        var figure = FigureData.Of("seasonal.long-immunity");
        var level = figure[$"{name} (endemic point)"][0];
        var centuries = figure[name].Skip(1).Select(value => value / level - 1).Chunk(200).ToList();
        centuries.ShouldAllMeet(century => century.SignChanges().Length >= 4 && century.Max() > 0.5);
    }
}
