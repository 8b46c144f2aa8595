using Epi.Reference.Tests.Unit.Tool;

namespace Epi.Reference.Tests.Unit.Releases;

/// <summary>Files that a release wrote. They are never regenerated: every later release must read them, and compute the same.</summary>
public sealed class StoredFileTests
{
    private static readonly string Folder = Repository.PathOf("tests/Fixtures");

    public static TheoryData<string> Scenarios =>
        [.. Directory.EnumerateFiles(Folder, "*.json", SearchOption.AllDirectories).Select(path => Path.GetRelativePath(Folder, path))];

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void A_stored_scenario_still_gives_its_stored_trajectory(string name)
    {
        var scenario = Path.Combine(Folder, name);
        ToolRun.Of("audit", scenario, "--csv", Path.ChangeExtension(scenario, "csv"), "--format", "json").Json["conforms"]!
            .GetValue<bool>().ShouldBeTrue();
    }
}
