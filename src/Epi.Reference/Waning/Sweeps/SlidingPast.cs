using System.Runtime.CompilerServices;

namespace Epi.Reference.Waning;

/// <summary>
/// The past values of a run, newest first. They grow towards the start of their memory, and are moved back to its end between two
/// stretches of steps. A step therefore needs no test for the end of a ring, and every window is one slice.
/// </summary>
internal ref struct SlidingPast<T>
{
    // This is several stretches, so that moves are rare, yet it stays in the processor's nearest caches.
    private const int LeastRoom = 768;

    private readonly Span<T> _memory;
    private readonly int _kept;
    private int _newest;

    /// <param name="memory">Room for <see cref="MemoryFor"/> values.</param>
    /// <param name="kept">How many values from before a stretch its steps read.</param>
    /// <param name="beforeStart">The value at every step before step 0.</param>
    public SlidingPast(Span<T> memory, int kept, T beforeStart)
    {
        _memory = memory;
        _kept = kept;
        _newest = memory.Length - kept;
        memory[_newest..].Fill(beforeStart);
    }

    /// <summary>The kept values are moved once the free room is used up, so a long past gets room of its own length.</summary>
    public static int MemoryFor(int kept) => kept + Math.Max(kept, LeastRoom);

    /// <summary>A free place for each of the next steps, the last step's first, and then the kept values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<T> Extend(int steps)
    {
        if (_newest < steps)
        {
            _memory.Slice(_newest, _kept).CopyTo(_memory[^_kept..]);
            _newest = _memory.Length - _kept;
        }

        _newest -= steps;
        return _memory.Slice(_newest, steps + _kept);
    }
}
