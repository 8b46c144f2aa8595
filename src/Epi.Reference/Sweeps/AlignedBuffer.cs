using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Epi.Reference.Sweeps;

/// <summary>Memory that starts on a cache line. In an ordinary array every 512-bit load would straddle two lines.</summary>
internal sealed class AlignedBuffer<T>
    where T : unmanaged
{
    private const int CacheLine = 64;

    private byte[] _bytes = [];

    /// <summary>Room for this many values, with whatever an earlier use left there.</summary>
    public Span<T> Take(int count)
    {
        var size = count * Unsafe.SizeOf<T>();
        _bytes = _bytes.Length >= size + CacheLine ? _bytes : GC.AllocateUninitializedArray<byte>(size + CacheLine, pinned: true);
        var offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_bytes, 0) & (CacheLine - 1));
        return MemoryMarshal.Cast<byte, T>(_bytes.AsSpan(offset, size));
    }
}
