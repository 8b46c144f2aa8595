using Epi.Reference.Numerics;

namespace Epi.Reference.Tests.Unit.Numerics;

public class DelayLineTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(7)]
    public void Every_lag_and_window_matches_the_full_history_as_the_line_wraps_round(int longestLag)
    {
        var line = new DelayLine<int>(longestLag, before: -1);
        for (var step = 0; step < 30; step++)
        {
            line.Push(step);
            int[] history = [.. Enumerable.Range(0, longestLag + 1).Select(lag => Math.Max(step - lag, -1))];
            for (var lag = 0; lag <= longestLag; lag++)
            {
                line[lag].ShouldBe(history[lag]);
                line.From(lag).ToArray().ShouldBe(history[lag..]);
            }
        }
    }
}
