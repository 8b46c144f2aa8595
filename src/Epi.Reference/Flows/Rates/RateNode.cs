using System.Numerics;
using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;

namespace Epi.Reference.Flows;

/// <summary>One operation of a rate, on the values of the earlier nodes A, B and C.</summary>
internal readonly record struct RateNode(Operation Operation, int A, int B = 0, int C = 0)
{
    /// <summary>A switch is constant between the times at which it jumps.</summary>
    public bool IsSwitch => Operation is Operation.Less or Operation.AtMost or Operation.Floor;

    public bool ReadsB => Operation is Operation.Add or Operation.Subtract or Operation.Multiply or Operation.Divide or Operation.Power
        or Operation.Less or Operation.AtMost or Operation.Choose;

    /// <summary>The nodes that it reads.</summary>
    public int[] Operands => Operation switch
    {
        Operation.Input => [],
        Operation.Choose => [A, B, C],
        _ => ReadsB ? [A, B] : [A],
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Value<T>(T[] values)
        where T : INumberBase<T> => Operation switch
        {
            Operation.Add => values[A] + values[B],
            Operation.Subtract => values[A] - values[B],
            Operation.Multiply => values[A] * values[B],
            Operation.Divide => values[A] / values[B],
            Operation.Negate => -values[A],
            Operation.WholePower => Scalar.Power(values[A], B),
            Operation.Choose => values[Chosen(values)],
            _ => RateFunctions.Value(Operation, values[A], values[B]),
        };

    /// <summary>The node whose value a choice takes. A condition that is not a number is passed on.</summary>
    public int Chosen<T>(T[] values)
        where T : INumberBase<T>
    {
        if (T.IsNaN(values[A]))
        {
            return A;
        }

        return T.IsZero(values[A]) ? C : B;
    }

    /// <summary>The derivatives of this node's value with respect to A and to B. A choice has none: see <see cref="Chosen"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (T ByA, T ByB) Slopes<T>(T[] values, T own)
        where T : INumberBase<T> => Operation switch
        {
            Operation.Add => (T.One, T.One),
            Operation.Subtract => (T.One, -T.One),
            Operation.Multiply => (values[B], values[A]),
            Operation.Divide => (T.One / values[B], -own / values[B]),
            Operation.Negate => (-T.One, T.Zero),
            Operation.WholePower => (B == 0 ? T.Zero : T.CreateChecked(B) * Scalar.Power(values[A], B - 1), T.Zero),
            _ => RateFunctions.Slopes(Operation, values[A], values[B], own),
        };
}
