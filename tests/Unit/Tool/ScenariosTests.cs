namespace Epi.Reference.Tests.Unit.Tool;

public sealed class ScenariosTests
{
    [Fact]
    public void Every_listed_name_prints_a_scenario_that_can_be_read()
    {
        var names = ToolRun.Of("scenarios").Succeeded().Out.Split('\n', StringSplitOptions.RemoveEmptyEntries);
        names.Select(name => name.Split('/')[0]).Distinct().ShouldBe(["compartmental", "italy", "seasonal", "twodose", "waning"]);
        foreach (var name in names)
        {
            Should.NotThrow(() => ScenarioFile.Parse(ToolRun.Of("scenarios", name).Succeeded().Out), name);
        }
    }

    [Theory]
    [InlineData("waning/case1.6")]
    [InlineData("examples/waning/case1.6.json")]
    public void A_scenario_is_printed_as_it_is_stored(string name) =>
        ToolRun.Of("scenarios", name).Succeeded().Out.ShouldBe(File.ReadAllText(Repository.PathOf("examples/waning/case1.6.json")));

    [Fact]
    public void A_misspelt_name_gets_a_suggestion() =>
        ToolRun.Of("scenarios", "waning/case16").ShouldBeRefused("Did you mean", "epiref scenarios");
}
