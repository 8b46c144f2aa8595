using Epi.Reference.Scenarios;

namespace Epi.Reference.Tables;

/// <summary>A cell's text, without quotes or the space around it, and where it stands.</summary>
internal readonly record struct Cell(string Text, int Line, string Column)
{
    /// <summary>Empty, or a usual mark for "no value".</summary>
    public bool IsMissing => Text.ToUpperInvariant() is "" or "-" or "NA" or "N/A" or "#N/A" or "<NA>" or "NAN" or "NULL" or "NONE";

    public InputException Broken(string problemAndNextStep) =>
        new($"line {Line}, column \"{Suggestion.Shorten(Column)}\": \"{Suggestion.Shorten(Text)}\" {problemAndNextStep}.");
}

/// <summary>One row of data, with a text for each of the table's columns. Lines count from 1, as in an editor.</summary>
internal readonly record struct TableRow(int Line, IReadOnlyList<string> Texts, IReadOnlyList<string> Columns)
{
    public Cell this[int column] => new(Texts[column], Line, Columns[column]);
}
