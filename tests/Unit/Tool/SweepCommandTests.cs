using System.Globalization;
using System.Xml.Linq;

namespace Epi.Reference.Tests.Unit.Tool;

public sealed class SweepCommandTests : IDisposable
{
    private const string Others = "'betaE': 0, 'mu': 0.5, 'gamma': 0.1";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Rows_come_in_order_and_hold_what_simulate_prints()
    {
        var rows =
            Cells(ToolRun.Of("sweep", Scenario(0.1), "--vary", "beta=0.25:0.75:3", "--vary", "betaE=0:0.5:2", "--measure", "peakI,finalS"));
        rows[0].ShouldBe(["beta", "betaE", "peakI", "finalS"]);
        rows[1..].Select(row => $"{row[0]} {row[1]}").ShouldBe(["0.25 0", "0.25 0.5", "0.5 0", "0.5 0.5", "0.75 0", "0.75 0.5"]);

        var run = Cells(ToolRun.Of("simulate", Scenario(0.75)))[1..];
        rows[5][2..].ShouldBe([run.MaxBy(row => double.Parse(row[3], CultureInfo.InvariantCulture))![3], run[^1][1]]);
    }

    [Fact]
    public void A_run_that_blows_up_leaves_its_cell_empty_and_is_counted()
    {
        var run = ToolRun.Of("sweep", Scenario(0.1), "--vary", "beta=0.5:500:2");
        Cells(run)[1..].Select(row => row[1].Length > 0).ShouldBe([true, false]);
        run.Error.ShouldContain("1 of the 2 runs blow up");
    }

    [Theory]
    [InlineData("--vary", "beta=0.1:0.9:5")]
    [InlineData("--vary", "beta=0.1:0.9:5", "--vary", "gamma=0.1:0.5:4")]
    public void A_plot_comes_with_its_table(params string[] axes)
    {
        ToolRun.Of(["sweep", Scenario(0.1), .. axes, "--out", _scratch["grid.csv"], "--plot", _scratch["grid.svg"]])
            .Succeeded().Out.ShouldBeEmpty();
        File.ReadAllText(_scratch["grid.csv"]).ShouldStartWith("beta,");
        XDocument.Load(_scratch["grid.svg"]).Root!.Value.ShouldContain("peakI");
    }

    [Theory]
    [InlineData("Did you mean \"beta\"", "--vary", "bta=0:1:3")]
    [InlineData("beta=0.1:0.5:64", "--vary", "beta=0:1")]
    [InlineData("cannot be negative", "--vary", "beta=-1:1:3")]
    [InlineData("the limit is", "--vary", "beta=0:1:2000000000")]
    [InlineData("\"peak\", which is not known", "--vary", "beta=0:1:3", "--measure", "peak")]
    [InlineData("ends in .svg", "--vary", "beta=0:1:3", "--plot", "grid.png")]
    public void A_bad_request_is_refused_and_the_old_table_stays(string reason, params string[] options)
    {
        var table = _scratch.Write("grid.csv", "old");
        ToolRun.Of(["sweep", Scenario(0.1), .. options, "--out", table]).ShouldBeRefused(reason);
        File.ReadAllText(table).ShouldBe("old");
    }

    private string Scenario(double beta) => _scratch.Scenario(FormattableString.Invariant($"'beta': {beta}, {Others}"), steps: 60);

    private static string[][] Cells(ToolRun run) => [.. run.Succeeded().Out.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
}
