using Epi.Reference.Compartmental;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>One to three infected compartments that feed on the susceptibles y, who come last. Zero links make F and V reducible.</summary>
internal sealed record Outbreak(Rational[] Exits, Rational[] Moves, Rational[] Contacts, double R0)
{
    private static readonly Gen<Rational> Link = Gen.OneOf(Gen.Const((Rational)0), Draw.UpToOne);

    public static Gen<Outbreak> Below { get; } = With(0.3, 0.6, 0.9, 0.999);

    public int Size => Exits.Length;

    public static Gen<Outbreak> With(params double[] r0) => Gen.Int[1, 3].SelectMany(n =>
        Gen.Select(Draw.UpToOne.Array[n], Link.Array[n * n], Link.Array[n * n], Draw.OneOf(r0), (exits, moves, contacts, r) =>
            new Outbreak(exits, moves, contacts, r)));

    /// <summary>With no boost, f ≥ 0 wherever y ≤ 1, which runs do not leave. A boost makes infection easier where it is common.</summary>
    public CompartmentalModel Model(double delay = 0, int boost = 0)
    {
        string[] infected = [.. Enumerable.Range(0, Size).Select(k => $"x{k}")];
        List<Flow> flows = [new(null, "y", "1"), new("y", null, "y"), .. infected.Select((x, k) => new Flow(x, null, $"({Exits[k]})*{x}"))];
        for (var k = 0; k < Size * Size; k++)
        {
            var (to, from) = (infected[k / Size], infected[k % Size]);
            var source = delay > 0 ? $"lag({from}, h)" : from;

            // The first compartment always infects itself, so that R₀ can be scaled.
            flows.Add(new("y", to, $"beta*({Contacts[k] + (k == 0 ? 1 : 0)})*y*{source}*(1 + {boost}*{source})", Infection: true));
            flows.AddRange(to == from ? [] : [new(from, to, $"({Moves[k]})*{from}")]);
        }

        var unscaled =
            new CompartmentalModel([.. infected, "y"], infected, new Dictionary<string, double> { ["beta"] = 1, ["h"] = delay }, flows);
        return unscaled.With("beta", R0 / InfectiveSystem.At(unscaled, State(0)).R0);
    }

    /// <summary>The same amount in each infected compartment, and y = 1.</summary>
    public double[] State(double infected) => [.. Exits.Select(_ => infected), 1];

    public double[] RemainderAt(CompartmentalModel model, IReadOnlyList<double> state) =>
        Remainder.Of(model, FlowField.Of(model), State(0), state);
}
