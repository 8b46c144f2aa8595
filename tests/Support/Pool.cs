using CsCheck;

namespace Epi.Reference.Tests.Support;

/// <summary>Seeded draws that are too costly to make again for each test. They are made when first asked for, and are not shrunk.</summary>
internal sealed class Pool<T>(Gen<T> inputs, int draws = Properties.DefaultDraws)
{
    private readonly Lazy<List<T>> _all = new(() =>
    {
        List<T> drawn = [];
        inputs.ForAll(drawn.Add, draws);
        return drawn;
    });

    public IReadOnlyList<T> All => _all.Value;

    /// <summary>The draws that meet a hypothesis, of which there must be enough to mean something.</summary>
    public T[] Where(Func<T, bool> hypothesis, int atLeast)
    {
        T[] met = [.. All.Where(hypothesis)];
        met.Length.ShouldBeGreaterThanOrEqualTo(atLeast, "too few draws met the hypothesis");
        return met;
    }
}
