using CsCheck;

namespace Epi.Reference.Tests.Support;

/// <summary>Seeded property tests: every run draws the same inputs, and a failure is shrunk and can be replayed.</summary>
internal static class Properties
{
    public const int DefaultDraws = 100;

    // EPIREF_SEED tries other inputs without an edit.
    private static readonly ulong Seed = ulong.TryParse(Environment.GetEnvironmentVariable("EPIREF_SEED"), out var seed) ? seed : 2021;

    /// <summary>Asserts the property of every draw.</summary>
    public static void ForAll<T>(this Gen<T> inputs, Action<T> property, int draws = DefaultDraws) =>
        inputs.ForAllWhere(_ => true, property, atLeast: draws, draws);

    public static void ForAll<T1, T2>(this Gen<(T1, T2)> inputs, Action<T1, T2> property, int draws = DefaultDraws) =>
        inputs.ForAll(x => property(x.Item1, x.Item2), draws);

    public static void ForAll<T1, T2, T3>(this Gen<(T1, T2, T3)> inputs, Action<T1, T2, T3> property, int draws = DefaultDraws) =>
        inputs.ForAll(x => property(x.Item1, x.Item2, x.Item3), draws);

    public static void ForAllWhere<T1, T2>(
        this Gen<(T1, T2)> inputs, Func<T1, T2, bool> hypothesis, Action<T1, T2> property, int atLeast, int draws = DefaultDraws) =>
        inputs.ForAllWhere(x => hypothesis(x.Item1, x.Item2), x => property(x.Item1, x.Item2), atLeast, draws);

    public static void ForAllWhere<T1, T2, T3>(
        this Gen<(T1, T2, T3)> inputs, Func<T1, T2, T3, bool> hypothesis, Action<T1, T2, T3> property, int atLeast,
        int draws = DefaultDraws) =>
        inputs.ForAllWhere(x => hypothesis(x.Item1, x.Item2, x.Item3), x => property(x.Item1, x.Item2, x.Item3), atLeast, draws);

    /// <summary>
    /// Asserts the property of the draws that meet a hypothesis, and that enough of them do for the test to mean something.
    /// </summary>
    public static void ForAllWhere<T>(
        this Gen<T> inputs, Func<T, bool> hypothesis, Action<T> property, int atLeast, int draws = DefaultDraws)
    {
        // CsCheck's own seed fixes only the first draw, so the draws come from one stream here and CsCheck shrinks a failure.
        var stream = new PCG(1, Seed);
        var met = 0;
        for (var draw = 0; draw < draws; draw++)
        {
            var replay = stream.ToString();
            var input = inputs.Generate(stream, null, out _);
            try
            {
                met += Check(input) ? 1 : 0;
            }
            catch (ShouldAssertException)
            {
                inputs.Sample(smaller => { Check(smaller); }, seed: replay, iter: draws, threads: 1);
                throw;
            }
        }

        met.ShouldBeGreaterThanOrEqualTo(atLeast, "too few draws met the hypothesis");

        bool Check(T input)
        {
            var applies = hypothesis(input);
            if (applies)
            {
                property(input);
            }

            return applies;
        }
    }
}
