namespace Epi.Reference.Numerics;

/// <summary>
/// Where a condition turns, down to neighbouring doubles. Math.NET's root finders need a continuous function, and stop short of that.
/// </summary>
internal static class Bisection
{
    /// <summary>
    /// The last double at which a condition still holds, on the way from <paramref name="inside"/> to <paramref name="outside"/>.
    /// </summary>
    public static double LastWhere(Func<double, bool> holds, double inside, double outside)
    {
        for (var middle = (inside + outside) / 2; middle != inside && middle != outside; middle = (inside + outside) / 2)
        {
            (inside, outside) = holds(middle) ? (middle, outside) : (inside, middle);
        }

        return inside;
    }
}
