using System.Numerics;

namespace Epi.Reference.Tests.Figures.Waning;

/// <summary>Our own figures show what their captions say.</summary>
public class WitnessFigureTests
{
    [Fact]
    public void The_ringing_outlasts_the_infection_and_has_a_pair_of_roots_on_the_circle()
    {
        var figure = FigureData.Of("waning.ringing");
        var states = figure.States();
        states.ShouldEndAt(states[^1] with { E = 0, I = 0 });
        Range(figure["S"].TakeLast(20)).ShouldBeGreaterThan(0.9 * Range(figure["S"].Skip(20).Take(20)));

        // Simple roots of a cubic are good to a few rounding units.
        figure["roots re"].Zip(figure["roots im"], (re, im) => new Complex(re, im).Magnitude).Count(size => size > 1 - 1e-12).ShouldBe(2);
    }

    [Fact]
    public void The_endemic_cycle_keeps_crossing_its_guide()
    {
        var figure = FigureData.Of("waning.endemic-cycle");
        double[] offset = [.. figure["I"].Zip(figure["endemic I"], (value, level) => value - level)];
        figure.States().ShouldBeSharesOfOne();
        offset[^100..].SignChanges().Length.ShouldBeGreaterThan(4);
        Range(offset[^100..]).ShouldBeGreaterThan(0.9 * Range(offset[^200..^100]));
    }

    [Fact]
    public void The_full_gain_takes_S_below_zero_on_day_1() => FigureData.Of("waning.full-gain")["S"][1].ShouldRoundTo("-0.050000");

    private static double Range(IEnumerable<double> values) => values.Max() - values.Min();
}
