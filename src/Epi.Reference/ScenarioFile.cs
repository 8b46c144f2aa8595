using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference;

/// <summary>Reads a scenario of any model.</summary>
public static class ScenarioFile
{
    /// <summary>Reads a JSON file in UTF-8, UTF-16 or Windows-1252.</summary>
    /// <exception cref="InputException">The file cannot be read, or breaks a rule. The message names the file and the field.</exception>
    public static Scenario Load(string path)
    {
        using var reader = TextFile.Decode(TextFile.ReadBytes(path, Limits.ScenarioBytes));
        try
        {
            return Parse(reader.ReadToEnd());
        }
        catch (InputException error)
        {
            throw new InputException($"{path}: {error.Message}", error);
        }
    }

    /// <summary>Reads JSON text.</summary>
    /// <exception cref="InputException">The text breaks a rule. The message names the field.</exception>
    public static Scenario Parse(string json)
    {
        var root = ScenarioJson.Parse(json);
        var key = root.Peek("model")?.Choice(Papers.Keys)
            ?? throw new InputException($"model is missing. Add \"model\" with one of: {string.Join(", ", Papers.Keys)}.");
        return Papers.All.Single(paper => paper.Key == key).ReadScenario(root);
    }
}
