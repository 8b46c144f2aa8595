using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Epi.Reference.Cli.Output;

/// <summary>Where a command writes: results to <paramref name="Out"/>, progress and warnings to <paramref name="Error"/>.</summary>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool ErrorIsTerminal)
{
    // The relaxed encoder keeps β readable; this JSON never goes into a page.
    private static readonly JsonSerializerOptions JsonStyle =
        new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public void WriteJson(JsonNode json) => Out.WriteLine(json.ToJsonString(JsonStyle));

    public void Warn(string message) => Error.WriteLine($"warning: {message}");
}
