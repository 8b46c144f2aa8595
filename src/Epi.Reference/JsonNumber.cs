using System.Numerics;
using System.Text.Json.Nodes;

namespace Epi.Reference;

/// <summary>Numbers in JSON, which has no infinity and no NaN: they become null.</summary>
internal static class JsonNumber
{
    public static JsonNode? Of(double? value) => double.IsFinite(value ?? double.NaN) ? value : null;

    /// <summary>Adding 0 turns a negative zero into a plain one.</summary>
    public static JsonObject OfComplex(Complex value) => new() { ["re"] = Of(value.Real + 0.0), ["im"] = Of(value.Imaginary + 0.0) };
}
