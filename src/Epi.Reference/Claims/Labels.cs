using System.Text.Json;

namespace Epi.Reference.Claims;

/// <summary>The spelling of verdicts, evidence and impacts outside C#.</summary>
internal static class Labels
{
    /// <summary>Lower case with hyphens, such as "not-checkable".</summary>
    public static string Label(this Enum value) => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());
}
