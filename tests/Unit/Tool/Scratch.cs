namespace Epi.Reference.Tests.Unit.Tool;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("epiref-test-").FullName;

    public IEnumerable<string> Names =>
        new DirectoryInfo(Folder).EnumerateFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal);

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    /// <summary>A waning scenario. Apostrophes stand for quotation marks.</summary>
    public string Scenario(string parameters, string initial = "'S': 0.99, 'E': 0, 'I': 0.01, 'R': 0", int steps = 1) =>
        Write(
            "scenario.json",
            $"{{'model': 'waning', 'parameters': {{{parameters}}}, 'initial': {{{initial}}}, 'steps': {steps}}}".Replace('\'', '"'));

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
