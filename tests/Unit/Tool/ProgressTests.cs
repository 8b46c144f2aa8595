using Epi.Reference.Cli.Output;

namespace Epi.Reference.Tests.Unit.Tool;

public sealed class ProgressTests
{
    [Theory]
    [InlineData(false, "Work: 25%, 0 s\nwarning: look\n")]
    [InlineData(true, "\rWork: 25%, 0 s [######                  ]\r                                         \rwarning: look\n")]
    public void Progress_waits_for_its_timer_and_rewrites_its_line_only_on_a_terminal(bool isTerminal, string expected)
    {
        using var error = new StringWriter { NewLine = "\n" };
        var clock = new StoppedClock();
        using (var progress = new Progress(new(TextWriter.Null, error, isTerminal), "Work", 4, clock))
        {
            progress.Advance();
            error.ToString().ShouldBeEmpty();
            clock.Tick!(null);
            progress.Warn("look");
        }

        clock.Tick(null);
        error.ToString().ShouldBe(expected);
    }

    private sealed class StoppedClock : TimeProvider
    {
        public TimerCallback? Tick { get; private set; }

        public override long GetTimestamp() => 0;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            Tick = callback;
            return base.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }
    }
}
