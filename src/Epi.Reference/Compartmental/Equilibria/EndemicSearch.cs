namespace Epi.Reference.Compartmental;

/// <summary>Looks for equilibria with infection from many starts. What it does not find may still exist.</summary>
internal static class EndemicSearch
{
    private const int FewestStarts = 4, MostStarts = 108;

    // Shares of the population that are infected. High and low alternate, so that the first few starts already bracket
    // a backward bifurcation.
    private static readonly double[] Prevalences = [0.05, 1e-6, 0.5, 1e-3, 0.2, 0.01, 0.9, 1e-4, 0.1, 0.35, 0.7, 1e-9];

    /// <summary>The distinct non-negative equilibria found, the least infected first, and the number of starts tried.</summary>
    public static (List<double[]> States, int Starts) Find(CompartmentalModel model, RestSystem system, double[] diseaseFree)
    {
        var (found, random, infected, starts) = (new List<double[]>(), new Random(1), model.InfectedIndices, 0);
        var budget = 2e8 / Math.Pow(model.Compartments.Count + 10, 3);
        for (; starts < FewestStarts || (starts < MostStarts && system.Work < budget); starts++)
        {
            // The first round spreads the infection evenly. Later ones favour a few compartments, to reach states in
            // which one strain lives alone.
            var prevalence = Prevalences[starts % Prevalences.Length];
            var unevenness = starts < Prevalences.Length ? 0 : 1 + 6 * (starts / Prevalences.Length % 3);
            double[] weights = [.. diseaseFree.Select(_ => Math.Pow(1 - random.NextDouble(), unevenness))];
            var sum = infected.Sum(k => weights[k]);
            double[] start = [.. diseaseFree.Select((value, k) => value > 0
                ? value * (1 - prevalence) * Math.Max(weights[k], 0.01)
                : system.Size * prevalence * weights[k] / sum)];

            // Balancing leads towards stable states, so the raw start is tried too.
            foreach (var state in new[] { FlowBalance.Approach(model, start), start }
                .Select(guess => system.Solve(guess, infected)).OfType<double[]>())
            {
                if (infected.Sum(k => state[k]) > 1e-14 * system.Size && !found.Exists(known => IsSame(known, state, system.Size)))
                {
                    found.Add(state);
                }
            }
        }

        return ([.. found.OrderBy(state => infected.Sum(k => state[k]))], starts);
    }

    public static bool IsSame(double[] x, double[] y, double size) =>
        x.Zip(y).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-6 * pair.First + 1e-14 * size);
}
