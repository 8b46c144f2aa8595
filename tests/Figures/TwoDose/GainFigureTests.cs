using System.Numerics;
using Epi.Reference.TwoDose;

namespace Epi.Reference.Tests.Figures.TwoDose;

/// <summary>Our own figures and the table of bounds show what their captions say.</summary>
public class GainFigureTests
{
    [Fact]
    public void Only_the_printed_A3ii_lies_above_the_exact_limit()
    {
        var figure = FigureData.Of("twodose.bounds");
        figure["K*"][^1].ShouldRoundTo("0.1117753633");
        figure["A1(i)"].Zip(figure["K*"]).ShouldAllMeet(pair => pair.First < pair.Second);
        foreach (var name in new[] { "A1(ii) and A3(i)", "A3(ii) repaired", "non-negativity limit" })
        {
            // A1(i) and A1(ii) coincide for small a, up to the search's rounding.
            figure[name].Zip(figure["A1(i)"]).SkipLast(1).ShouldAllMeet(pair => pair.First <= pair.Second + 1e-9);
        }

        var near1 = FigureData.Of("twodose.printed-bound");
        near1["A3(ii) repaired"].Zip(near1["K*"], near1["A3(ii) as printed"])
            .ShouldAllMeet(gains => gains.First < gains.Second && gains.Second < gains.Third);
    }

    [Theory]
    [InlineData("K*/4", 0, 0)]
    [InlineData("K*", 2, 0)]
    [InlineData("4K*", 0, 2)]
    public void A_pair_of_roots_crosses_the_circle_at_the_limit(string gain, int on, int outside)
    {
        var figure = FigureData.Of("twodose.roots");
        double[] sizes = [.. figure[$"roots re ({gain})"].Zip(figure[$"roots im ({gain})"], (re, im) => new Complex(re, im).Magnitude)];
        sizes.Length.ShouldBe(22);

        // K* is confirmed to a relative 1e-10, and the roots move more slowly than it.
        (sizes.Count(size => Math.Abs(size - 1) <= 1e-10), sizes.Count(size => size > 1 + 1e-10)).ShouldBe((on, outside));
    }

    [Fact]
    public void The_table_confirms_every_limit_and_starts_with_Section_5()
    {
        var table = TwoDoseTables.All.Single().Compute();
        table.Rows.Count.ShouldBe(20);
        table.Rows.ShouldAllMeet(row => row[4] == "yes");
        table.Rows[0].ShouldBe(["14", "7", "1", "0.111775", "yes", "0.105365", "–", "–", "–", "–", "–", "0.0211264"]);
        table.Rows.Count(row => row[9] == "yes").ShouldBe(6);
    }
}
