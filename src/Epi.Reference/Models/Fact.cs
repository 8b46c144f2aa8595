using System.Text.Json.Nodes;

namespace Epi.Reference.Models;

/// <summary>One result of an analysis: a JSON field for programs, and a labelled text (of one or more lines) for people.</summary>
internal sealed record Fact(string Key, JsonNode? Json, string Label, string Text)
{
    public static Fact Number(string key, string label, double? value) =>
        new(key, JsonNumber.Of(value), label, value switch { null => "none", double.NaN => "undefined", { } x => x.Show(10) });
}
