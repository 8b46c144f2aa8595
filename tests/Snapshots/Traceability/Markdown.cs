using System.Text.RegularExpressions;

namespace Epi.Reference.Tests.Snapshots.Traceability;

internal static partial class Markdown
{
    /// <summary>A claim's text for a table cell: its subscripts and superscripts become HTML, and nothing else is read as markup.</summary>
    public static string Cell(string text) => Markup().Replace(text.ReplaceLineEndings(" "), match =>
        !match.Groups["script"].Success ? $"\\{match.Value}"
        : match.Value[0] == '_' ? $"<sub>{Cell(match.Groups["script"].Value)}</sub>"
        : $"<sup>{Cell(match.Groups["script"].Value)}</sup>");

    [GeneratedRegex(@"[_^](\{(?<script>([^{}]|\{[^{}]*\})*)\}|(?<script>[\p{L}\p{Nd}∞]+))|[\\`*_\[\]<>|&~$]")]
    private static partial Regex Markup();
}
