using System.Numerics;
using System.Runtime.CompilerServices;
using Epi.Reference.Arithmetic;

namespace Epi.Reference.Compartmental;

internal enum Operation
{
    /// <summary>Set from outside: a number, a parameter, the time, a compartment, or one in the past.</summary>
    Input,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>A to the power B, where B is the exponent itself and not a node.</summary>
    WholePower,
    Power,
    Exp,
    Log,
    Sqrt,
    Sin,
    Cos,
}

/// <summary>One operation of a rate, on the values of the earlier nodes A and B.</summary>
internal readonly record struct RateNode(Operation Operation, int A, int B = 0)
{
    public bool ReadsB => Operation is Operation.Add or Operation.Subtract or Operation.Multiply or Operation.Divide or Operation.Power;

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
            _ => Elementary(Operation, values[A], values[B]),
        };

    /// <summary>The derivatives of this node's value with respect to A and to B.</summary>
    public (T ByA, T ByB) Slopes<T>(T[] values, T own)
        where T : INumberBase<T> =>
        Slopes(Operation, values[A], ReadsB ? values[B] : T.CreateChecked(B), own, B);

    private static (T ByA, T ByB) Slopes<T>(Operation operation, T a, T b, T own, int whole = 0)
        where T : INumberBase<T> => operation switch
        {
            Operation.Add => (T.One, T.One),
            Operation.Subtract => (T.One, -T.One),
            Operation.Multiply => (b, a),
            Operation.Divide => (T.One / b, -own / b),
            Operation.Negate => (-T.One, T.Zero),
            Operation.WholePower => (whole == 0 ? T.Zero : b * Scalar.Power(a, whole - 1), T.Zero),

            // 0^b does not change with b, though log 0 is infinite.
            Operation.Power =>
                (T.IsZero(b) ? b : b * Elementary(operation, a, b - T.One), T.IsZero(own) ? own : own * Elementary(Operation.Log, a, a)),
            Operation.Exp => (own, T.Zero),
            Operation.Log => (T.One / a, T.Zero),
            Operation.Sqrt => (T.One / (own + own), T.Zero),
            Operation.Sin => (Elementary(Operation.Cos, a, a), T.Zero),
            _ => (-Elementary(Operation.Sin, a, a), T.Zero),
        };

    /// <summary>The functions beyond + − × ÷, which only floating point has. The casts cost nothing once T is known.</summary>
    private static T Elementary<T>(Operation operation, T a, T b)
        where T : INumberBase<T>
    {
        if (typeof(T) == typeof(double))
        {
            var x = (double)(object)a;
            return (T)(object)(operation switch
            {
                Operation.Power => Math.Pow(x, (double)(object)b),
                Operation.Exp => Math.Exp(x),
                Operation.Log => Math.Log(x),
                Operation.Sqrt => Math.Sqrt(x),
                Operation.Sin => Math.Sin(x),
                _ => Math.Cos(x),
            });
        }

        if (a is Dual<double> first && b is Dual<double> second)
        {
            var own = Elementary(operation, first.Value, second.Value);
            var (byA, byB) = Slopes(operation, first.Value, second.Value, own);
            return (T)(object)new Dual<double>(
                own, (first.Slope == 0 ? 0 : byA * first.Slope) + (second.Slope == 0 || byB == 0 ? 0 : byB * second.Slope));
        }

        throw new NotSupportedException($"{operation} has no exact value in {typeof(T).Name}.");
    }
}
