using System.Runtime.CompilerServices;

namespace Epi.Reference.Tests.Support;

[ShouldlyMethods]
internal static class SequenceAssertions
{
    /// <summary>
    /// Like ShouldAllBe, but it names the first item that fails, refuses an empty sequence, and compiles no expression tree.
    /// </summary>
    public static void ShouldAllMeet<T>(
        this IEnumerable<T> items, Func<T, bool> condition, [CallerArgumentExpression(nameof(condition))] string text = "")
    {
        var count = 0;
        foreach (var item in items)
        {
            if (!condition(item))
            {
                throw new ShouldAssertException($"Item {count} should meet `{text}`, but is {item}");
            }

            count++;
        }

        count.ShouldBePositive($"there is nothing to check `{text}` on");
    }
}
