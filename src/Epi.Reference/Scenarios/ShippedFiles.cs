namespace Epi.Reference.Scenarios;

/// <summary>The JSON files of examples/ and data/italy/, built into the library so that it needs no checkout.</summary>
internal static class ShippedFiles
{
    // A build on Windows puts backslashes into resource names.
    private static readonly Dictionary<string, string> Resources =
        typeof(ShippedFiles).Assembly.GetManifestResourceNames().ToDictionary(name => name.Replace('\\', '/'));

    /// <summary>Paths from the repository's root, such as "examples/waning/case1.6.json".</summary>
    public static IEnumerable<string> Paths => Resources.Keys.Order(StringComparer.Ordinal);

    public static IEnumerable<string> ScenarioPaths => Paths.Where(path => path != "data/italy/manifest.json");

    /// <summary>A scenario's short name, such as "waning/case1.6".</summary>
    public static string NameOf(string path) =>
        string.Join('/', path.Replace(".json", "", StringComparison.Ordinal).Split('/', '\\').TakeLast(2));

    public static string Text(string path)
    {
        using var reader = new StreamReader(typeof(ShippedFiles).Assembly.GetManifestResourceStream(Resources[path])!);
        return reader.ReadToEnd();
    }

    public static ScenarioValue Json(string path) => ScenarioJson.Parse(Text(path));
}
