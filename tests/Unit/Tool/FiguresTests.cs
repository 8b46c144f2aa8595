using System.Xml.Linq;

namespace Epi.Reference.Tests.Unit.Tool;

public sealed class FiguresTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Every_figure_of_the_paper_is_written_as_a_table_and_a_picture()
    {
        ToolRun.Of("figures", "--paper", "waning", "--out", _scratch.Folder).Succeeded();
        foreach (var number in Enumerable.Range(1, 19))
        {
            XDocument.Load(_scratch[$"waning.fig{number}.svg"]).Root!.Value.ShouldStartWith($"Figure {number}.");
            File.ReadLines(_scratch[$"waning.fig{number}.csv"]).Select(line => line.Split(',').Length)
                .Skip(1).Distinct().ShouldHaveSingleItem();
        }

        var run = ToolRun.Of("simulate", Repository.PathOf("examples/waning/case1.1.json")).Out.Split('\n');
        File.ReadLines(_scratch["waning.fig1.csv"]).Skip(1).Take(50).ShouldBe(run.Skip(1).Take(50));

        File.ReadLines(Repository.PathOf("docs/images/waning.fig10.svg")).SequenceEqual(File.ReadLines(_scratch["waning.fig10.svg"]))
            .ShouldBeTrue("The README's picture is stale. Run `epiref figures`, and copy waning.fig10.svg to docs/images.");
    }

    [Theory]
    [InlineData("figures")]
    [InlineData("report")]
    public void A_file_is_not_taken_for_a_folder(string command) =>
        ToolRun.Of(command, "--out", _scratch.Write("notes.txt", "mine")).ShouldBeRefused("which is a file");
}
