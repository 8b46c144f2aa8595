using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Epi.Reference.Arithmetic;

/// <summary>Several doubles that go through the same operations at once. Each lane rounds exactly as a double does.</summary>
internal interface ILanes<T> : IArithmetic<T>
    where T : unmanaged, ILanes<T>
{
    static abstract T Max(T x, T y);

    static abstract T Min(T x, T y);

    /// <summary>
    /// <c>sum + x * values[index]</c>, with the product rounded first. Written as one call, the multiplication reads its factor straight
    /// from memory, which saves an instruction for each term.
    /// </summary>
    static abstract T AddProduct(T sum, T x, ReadOnlySpan<T> values, int index);

    /// <summary><c>sum + values[index]</c>, as one call for the same reason.</summary>
    static abstract T Add(T sum, ReadOnlySpan<T> values, int index);

    static abstract bool AreAllGreater(T x, T y);

    /// <summary>Lane by lane, <c>x &gt; y ? then : otherwise</c>.</summary>
    static abstract T IfGreater(T x, T y, T then, T otherwise);
}

/// <summary>Lanes as plain doubles.</summary>
internal static class Lanes
{
    public static int Count<T>()
        where T : unmanaged, ILanes<T> => Unsafe.SizeOf<T>() / sizeof(double);

    public static Span<double> Of<T>(ref T lanes)
        where T : unmanaged, ILanes<T> => MemoryMarshal.Cast<T, double>(new Span<T>(ref lanes));
}

/// <summary>Eight lanes, for processors with AVX-512.</summary>
internal readonly record struct Lanes512(Vector512<double> Values) : ILanes<Lanes512>
{
    public static Lanes512 Zero => default;

    public static Lanes512 One => new(Vector512<double>.One);

    public static Lanes512 FromDouble(double value) => new(Vector512.Create(value));

    public static Lanes512 operator +(Lanes512 x, Lanes512 y) => new(x.Values + y.Values);

    public static Lanes512 operator -(Lanes512 x, Lanes512 y) => new(x.Values - y.Values);

    public static Lanes512 operator -(Lanes512 x) => new(-x.Values);

    public static Lanes512 operator *(Lanes512 x, Lanes512 y) => new(x.Values * y.Values);

    public static Lanes512 operator /(Lanes512 x, Lanes512 y) => new(x.Values / y.Values);

    public static Lanes512 Max(Lanes512 x, Lanes512 y) => new(Vector512.MaxNative(x.Values, y.Values));

    public static Lanes512 Min(Lanes512 x, Lanes512 y) => new(Vector512.MinNative(x.Values, y.Values));

    public static Lanes512 AddProduct(Lanes512 sum, Lanes512 x, ReadOnlySpan<Lanes512> values, int index) =>
        new(sum.Values + x.Values * values[index].Values);

    public static Lanes512 Add(Lanes512 sum, ReadOnlySpan<Lanes512> values, int index) => new(sum.Values + values[index].Values);

    public static bool AreAllGreater(Lanes512 x, Lanes512 y) => Vector512.GreaterThanAll(x.Values, y.Values);

    public static Lanes512 IfGreater(Lanes512 x, Lanes512 y, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.GreaterThan(x.Values, y.Values), then.Values, otherwise.Values));
}

/// <summary>As many lanes as the runtime's own vectors have: four with AVX2, two on Arm.</summary>
internal readonly record struct NativeLanes(Vector<double> Values) : ILanes<NativeLanes>
{
    public static NativeLanes Zero => default;

    public static NativeLanes One => new(Vector<double>.One);

    public static NativeLanes FromDouble(double value) => new(new Vector<double>(value));

    public static NativeLanes operator +(NativeLanes x, NativeLanes y) => new(x.Values + y.Values);

    public static NativeLanes operator -(NativeLanes x, NativeLanes y) => new(x.Values - y.Values);

    public static NativeLanes operator -(NativeLanes x) => new(-x.Values);

    public static NativeLanes operator *(NativeLanes x, NativeLanes y) => new(x.Values * y.Values);

    public static NativeLanes operator /(NativeLanes x, NativeLanes y) => new(x.Values / y.Values);

    public static NativeLanes Max(NativeLanes x, NativeLanes y) => new(Vector.MaxNative(x.Values, y.Values));

    public static NativeLanes Min(NativeLanes x, NativeLanes y) => new(Vector.MinNative(x.Values, y.Values));

    public static NativeLanes AddProduct(NativeLanes sum, NativeLanes x, ReadOnlySpan<NativeLanes> values, int index) =>
        new(sum.Values + x.Values * values[index].Values);

    public static NativeLanes Add(NativeLanes sum, ReadOnlySpan<NativeLanes> values, int index) => new(sum.Values + values[index].Values);

    public static bool AreAllGreater(NativeLanes x, NativeLanes y) => Vector.GreaterThanAll(x.Values, y.Values);

    public static NativeLanes IfGreater(NativeLanes x, NativeLanes y, NativeLanes then, NativeLanes otherwise) =>
        new(Vector.ConditionalSelect(Vector.GreaterThan(x.Values, y.Values), then.Values, otherwise.Values));
}
