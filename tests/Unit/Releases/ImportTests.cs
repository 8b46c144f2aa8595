using System.Text.RegularExpressions;

namespace Epi.Reference.Tests.Unit.Releases;

public sealed partial class ImportTests
{
    // A folder may use only those in earlier layers, so no paper uses another.
    private static readonly string[][] Layers =
    [
        ["Arithmetic"], ["Numerics"], ["Models"], ["Scenarios"], ["Tables"], ["Figures"], ["Claims"],
        ["Waning", "TwoDose", "Seasonal", "Compartmental"], ["Auditing", "Sweeps"],
    ];

    [Fact]
    public void Imports_point_one_way()
    {
        var imports = (
            from folder in new DirectoryInfo(Repository.PathOf("src/Epi.Reference")).EnumerateDirectories()
            where folder.Name is not ("bin" or "obj")
            from file in folder.EnumerateFiles("*.cs", SearchOption.AllDirectories)
            from mention in Mention().Matches(File.ReadAllText(file.FullName))
            where mention.Groups[1].Value != folder.Name
            select (File: file.Name, From: folder.Name, To: mention.Groups[1].Value)).ToList();

        imports.ShouldNotBeEmpty();
        imports.Where(import => LayerOf(import.To) < 0 || LayerOf(import.To) >= LayerOf(import.From)).ShouldBeEmpty();
    }

    private static int LayerOf(string folder) => Array.FindIndex(Layers, layer => layer.Contains(folder));

    [GeneratedRegex(@"Epi\.Reference\.(\w+)")]
    private static partial Regex Mention();
}
