using System.Text.RegularExpressions;
using Epi.Reference.Claims;

namespace Epi.Reference.Tests.Snapshots.Traceability;

internal static partial class Markdown
{
    /// <summary>A claim's text for a table cell: its subscripts and superscripts become HTML, and nothing else is read as markup.</summary>
    public static string Cell(string text) => string.Concat(Markup.Split(text.ReplaceLineEndings(" ")).Select(span => span.Kind switch
    {
        SpanKind.Subscript => $"<sub>{Cell(span.Text)}</sub>",
        SpanKind.Superscript => $"<sup>{Cell(span.Text)}</sup>",
        SpanKind.Code => $"`{span.Text}`",
        _ => Special().Replace(span.Text, @"\$0"),
    }));

    [GeneratedRegex(@"[\\`*_\[\]<>|&~$]")]
    private static partial Regex Special();
}
