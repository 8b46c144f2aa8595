using System.Numerics;

namespace Epi.Reference.Numerics;

/// <summary>A computed root, and an estimate of how far rounding may have moved it.</summary>
internal readonly record struct Root(Complex Value, double Error);
