using System.Numerics;
using Epi.Reference.Arithmetic;

namespace Epi.Reference.Numerics;

/// <summary>Derivatives of generic code, by running it over dual numbers.</summary>
internal static class Derivatives
{
    /// <summary>Entry [i, j] is the derivative of output i with respect to input j.</summary>
    public static T[,] Jacobian<T>(Func<Dual<T>[], Dual<T>[]> map, params T[] at)
        where T : INumberBase<T>
    {
        var columns = at.Select((_, j) => map([.. at.Select((value, k) => new Dual<T>(value, k == j ? T.One : T.Zero))])).ToArray();
        return SmallMatrix.Build(columns[0].Length, at.Length, (i, j) => columns[j][i].Slope);
    }
}
