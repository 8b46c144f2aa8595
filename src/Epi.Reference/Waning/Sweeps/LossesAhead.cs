using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;

namespace Epi.Reference.Waning;

/// <summary>
/// <see cref="WaningEquations.LossOfImmunity"/> for eight steps at once. The delay makes the terms of the next steps' sums known early,
/// so the sums can share one loop. Each sum keeps its order, and so its digits.
/// </summary>
/// <remarks>The sums are separate variables, and not an array, so that they stay in registers.</remarks>
internal static class LossesAhead
{
    /// <summary>With more steps at once, the processor could no longer overlap the sums with the steps before them.</summary>
    public const int Steps = 8;

    /// <summary>Sets each <c>losses[m]</c> to the loss over the window that starts at <c>recovered[m]</c>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Weigh<T>(ReadOnlySpan<T> weights, ReadOnlySpan<T> recovered, Span<T> losses)
        where T : unmanaged, ILanes<T>
    {
        var sum0 = T.Zero;
        var sum1 = T.Zero;
        var sum2 = T.Zero;
        var sum3 = T.Zero;
        var sum4 = T.Zero;
        var sum5 = T.Zero;
        var sum6 = T.Zero;
        var sum7 = T.Zero;
        foreach (var weight in weights)
        {
            var values = recovered[..Steps];
            sum0 = T.AddProduct(sum0, weight, values, 0);
            sum1 = T.AddProduct(sum1, weight, values, 1);
            sum2 = T.AddProduct(sum2, weight, values, 2);
            sum3 = T.AddProduct(sum3, weight, values, 3);
            sum4 = T.AddProduct(sum4, weight, values, 4);
            sum5 = T.AddProduct(sum5, weight, values, 5);
            sum6 = T.AddProduct(sum6, weight, values, 6);
            sum7 = T.AddProduct(sum7, weight, values, 7);
            recovered = recovered[1..];
        }

        Store(losses, sum0, sum1, sum2, sum3, sum4, sum5, sum6, sum7);
    }

    /// <summary>The same for terms that already have their weight. The last window ends with the last term.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add<T>(ReadOnlySpan<T> terms, Span<T> losses)
        where T : unmanaged, ILanes<T>
    {
        var sum0 = T.Zero;
        var sum1 = T.Zero;
        var sum2 = T.Zero;
        var sum3 = T.Zero;
        var sum4 = T.Zero;
        var sum5 = T.Zero;
        var sum6 = T.Zero;
        var sum7 = T.Zero;
        while (terms.Length >= Steps)
        {
            sum0 = T.Add(sum0, terms, 0);
            sum1 = T.Add(sum1, terms, 1);
            sum2 = T.Add(sum2, terms, 2);
            sum3 = T.Add(sum3, terms, 3);
            sum4 = T.Add(sum4, terms, 4);
            sum5 = T.Add(sum5, terms, 5);
            sum6 = T.Add(sum6, terms, 6);
            sum7 = T.Add(sum7, terms, 7);
            terms = terms[1..];
        }

        Store(losses, sum0, sum1, sum2, sum3, sum4, sum5, sum6, sum7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<T>(Span<T> losses, T sum0, T sum1, T sum2, T sum3, T sum4, T sum5, T sum6, T sum7)
    {
        losses[0] = sum0;
        losses[1] = sum1;
        losses[2] = sum2;
        losses[3] = sum3;
        losses[4] = sum4;
        losses[5] = sum5;
        losses[6] = sum6;
        losses[7] = sum7;
    }
}
