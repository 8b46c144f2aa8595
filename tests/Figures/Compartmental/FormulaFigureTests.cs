namespace Epi.Reference.Tests.Figures.Compartmental;

/// <summary>The pictures of the findings show what their captions say.</summary>
public class FormulaFigureTests
{
    [Fact]
    public void Only_the_printed_integral_passes_the_bound()
    {
        var figure = FigureData.Of("compartmental.remainder");
        figure["integral as printed"][^1].ShouldBeGreaterThan(figure["the bound"][^1]);
        figure["weighted integral"].Zip(figure["the bound"]).ShouldAllMeet(pair => pair.First < pair.Second);
    }

    [Fact]
    public void With_any_delayed_infection_the_reproduction_number_lies_between_the_bound_and_1()
    {
        var figure = FigureData.Of("compartmental.delay-bound");
        figure["the bound"].Zip(figure["at h = 0"]).Skip(1).ShouldAllMeet(pair => pair.First < pair.Second && pair.Second < 1);
    }

    [Fact]
    public void The_cubic_changes_sign_three_times_and_is_0_at_the_marked_points()
    {
        var figure = FigureData.Of("compartmental.cubic");
        figure["g"].SignChanges().Length.ShouldBe(3);
        figure["disease-free points"].ShouldAllMeet(value => value == 0);
    }
}
