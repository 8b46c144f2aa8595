namespace Epi.Reference.Tables;

/// <summary>Settles between two ways to read a column, such as day first or month first, from the cells that allow only one.</summary>
internal static class Convention
{
    /// <summary>
    /// Returns the convention that the cells follow, and refuses cells that follow both to different values, or mix them.
    /// </summary>
    public static TConvention Settle<TConvention, TValue>(
        IEnumerable<Cell> cells, TConvention first, TConvention second, Func<string, TConvention, TValue?> read, string ambiguity)
        where TValue : struct
    {
        Cell? onlyFirst = null, onlySecond = null, ambiguous = null;
        foreach (var cell in cells)
        {
            switch (read(cell.Text, first), read(cell.Text, second))
            {
                case (not null, null):
                    onlyFirst ??= cell;
                    break;
                case (null, not null):
                    onlySecond ??= cell;
                    break;
                case ({ } one, { } other) when !EqualityComparer<TValue>.Default.Equals(one, other):
                    ambiguous ??= cell;
                    break;
            }
        }

        return (onlyFirst, onlySecond, ambiguous) switch
        {
            ({ } one, { } other, _) => throw other.Broken($"is not written the same way as \"{one.Text}\" on line {one.Line}. Use one way"),
            (null, null, { } cell) => throw cell.Broken(ambiguity),
            (_, null, _) => first,
            _ => second,
        };
    }
}
