using System.Text.Json;
using static System.FormattableString;

namespace Epi.Reference.Benchmarks;

/// <summary>SEIR in head counts for equal age groups, with births, deaths, ageing, waning, and contacts between every two groups.</summary>
internal static class AgeStructuredModel
{
    private static readonly string[] Stages = ["S", "E", "I", "R"];

    public static string Json(int compartments)
    {
        var groups = Enumerable.Range(0, compartments / Stages.Length).ToArray();
        string Force(int i) =>
            string.Join(" + ", groups.Select(j => Invariant($"{1 + 4 * Math.Exp(-8.0 * Math.Abs(i - j) / groups.Length):F4}*I{j}")));
        static object Flow(string? from, string? to, string rate, bool infection = false) => new { from, to, rate, infection };
        IEnumerable<object> FlowsOf(int i) =>
        [
            Flow($"S{i}", $"E{i}", $"beta*S{i}*({Force(i)})/N", infection: true),
            Flow($"E{i}", $"I{i}", $"kappa*E{i}"),
            Flow($"I{i}", $"R{i}", $"gamma*I{i}"),
            Flow($"R{i}", $"S{i}", $"waning*R{i}"),
            .. Stages.Select(stage => Flow($"{stage}{i}", null, $"mu*{stage}{i}")),
            .. Stages.Select(stage => Flow($"{stage}{i}", i == groups[^1] ? null : $"{stage}{i + 1}", $"ageing*{stage}{i}")),
        ];

        return JsonSerializer.Serialize(new
        {
            model = "compartmental",
            compartments = groups.SelectMany(i => Stages.Select(stage => $"{stage}{i}")),
            infected = groups.SelectMany(i => new[] { $"E{i}", $"I{i}" }),
            parameters = new { N = 6e7, beta = 0.3, kappa = 0.25, gamma = 0.2, waning = 1e-3, mu = 1e-5, ageing = groups.Length / 29200.0 },
            flows = groups.SelectMany(FlowsOf).Prepend(Flow(null, "S0", "N/25550")),
        });
    }
}
