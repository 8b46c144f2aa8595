using System.Text.Json.Nodes;

namespace Epi.Reference.Models;

/// <summary>One result of an analysis: a JSON field for programs, and a labelled text (of one or more lines) for people.</summary>
internal sealed record Fact(string Key, JsonNode? Json, string Label, string Text)
{
    /// <summary>JSON has no infinity, so a value that is not finite becomes null there.</summary>
    public static Fact Number(string key, string label, double? value) =>
        new(key, Finite(value), label, value switch { null => "none", double.NaN => "undefined", { } x => x.Show(10) });

    public static JsonNode? Finite(double? value) => double.IsFinite(value ?? double.NaN) ? value : null;
}
