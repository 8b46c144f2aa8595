using System.Diagnostics;
using System.Text;

namespace Epi.Reference.Tests.Unit.Tool;

public sealed class UsageTests
{
    [Theory]
    [InlineData("report")]
    [InlineData("claims")]
    [InlineData("figures")]
    [InlineData("simulate")]
    [InlineData("analyze")]
    public void Each_command_has_help_with_examples(string command)
    {
        ToolRun.Of().Succeeded().Out.ShouldContain($"  epiref {command}");
        var examples = ToolRun.Of(command, "--help").Succeeded().Out.Split("Examples:\n")[1];
        examples.ShouldStartWith($"  epiref {command}");
        examples.Split().Where(word => word.EndsWith(".json", StringComparison.Ordinal))
            .ShouldAllBe(path => File.Exists(Repository.PathOf(path)));
    }

    [Theory]
    [InlineData("analyse", "Did you mean \"analyze\"?")]
    [InlineData("simulate", "epiref simulate --help")]
    [InlineData("claims --fromat json", "Did you mean \"--format\"?")]
    [InlineData("claims --format jsno", "Did you mean \"json\"?")]
    [InlineData("claims --format", "--format")]
    [InlineData("figures --paper wanning", "Did you mean \"waning\"?")]
    [InlineData("simulate no-such-file.json", "no-such-file.json does not exist")]
    [InlineData("report --italy no-such-file.csv", "no-such-file.csv")]
    public void Bad_usage_exits_2_with_the_next_step(string line, string message) => ToolRun.Of(line.Split(' ')).ShouldBeRefused(message);

    [Fact]
    public void The_process_prints_UTF8_in_any_locale_and_is_quiet_when_its_reader_leaves()
    {
        using var scratch = new Scratch();
        var scenario = scratch.Scenario("'beta': 0.5, 'betaE': 0, 'mu': 0.5, 'gamma': 0.25", steps: 20_000);
        using var analysis = Start("analyze", scenario);
        analysis.StandardOutput.ReadToEnd().ShouldContain("R₀");

        using var run = Start("simulate", scenario);
        run.StandardOutput.ReadLine().ShouldBe("t,S,E,I,R");
        run.StandardOutput.Close();
        run.StandardError.ReadToEnd().ShouldNotContain("error");
        run.WaitForExit();
        run.ExitCode.ShouldBe(0);
    }

    private static Process Start(params string[] args) =>
        Process.Start(new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", [typeof(Cli.Tool).Assembly.Location, .. args])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            Environment = { ["LC_ALL"] = "de_DE.ISO-8859-1" },
        })!;
}
