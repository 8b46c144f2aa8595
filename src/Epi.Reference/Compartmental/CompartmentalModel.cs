using Epi.Reference.Models;
using Epi.Reference.Scenarios;

namespace Epi.Reference.Compartmental;

/// <summary>Any model in continuous time, written as flows between compartments. Names are case-sensitive.</summary>
public sealed class CompartmentalModel
{
    private readonly Dictionary<string, int> _indices = [];

    /// <summary>Checks the names and parses the rates.</summary>
    /// <param name="compartments">The compartments, in the order of the output's columns.</param>
    /// <param name="infected">Those that carry the infection. Only the analysis needs them.</param>
    /// <param name="parameters">The values of the names that the rates use.</param>
    /// <param name="flows">The flows.</param>
    /// <exception cref="InputException">
    /// A name or a rate is not valid, or the model is past a limit. The message names the flow and the column.
    /// </exception>
    public CompartmentalModel(
        IEnumerable<string> compartments,
        IEnumerable<string> infected,
        IReadOnlyDictionary<string, double> parameters,
        IEnumerable<Flow> flows)
    {
        (Compartments, Infected, Flows) = ([.. compartments], [.. infected], [.. flows]);
        Parameters = new OrderedDictionary<string, double>(
            parameters.Select(p => KeyValuePair.Create(p.Key, Require.Finite(p.Value, $"parameters.{p.Key}"))));
        RequireSize(Compartments.Count, 1, Limits.Compartments, nameof(compartments));
        RequireSize(Flows.Count, 0, Limits.Flows, nameof(flows));
        RequireSize(Flows.Sum(flow => (long)flow.Rate.Length), 0, Limits.RateCharacters, "characters of rates");
        foreach (var name in Compartments.Concat(Parameters.Keys))
        {
            if (!RateParser.IsName(name))
            {
                throw new InputException(
                    $"\"{Suggestion.Shorten(name)}\" cannot be a name. Use letters, digits and _, and start with a letter.");
            }

            if (!_indices.TryAdd(name, _indices.Count))
            {
                throw new InputException(
                    $"\"{Suggestion.Shorten(name)}\" names two things. Give each compartment and parameter its own name.");
            }
        }

        InfectedIndices = [.. Infected.Select((name, k) => IndexOf(name, $"infected[{k}]")).Distinct()];
        Ends = [.. Flows.Select(EndsOf)];
        var compiler = new RateCompiler(Compartments, Parameters);
        Tape = compiler.Finish(
            [.. Flows.Select((flow, k) => compiler.Add(flow.Rate, $"{Describe(k)}.rate \"{Suggestion.Shorten(flow.Rate)}\""))]);
        Delays = [.. Tape.Lags.Select(lag => lag.Delay).Distinct().Order()];
        RequireSize(Delays.Count, 0, Limits.DistinctDelays, "different delays");
    }

    /// <summary>The compartments' names.</summary>
    public IReadOnlyList<string> Compartments { get; }

    /// <summary>The names of those that carry the infection.</summary>
    public IReadOnlyList<string> Infected { get; }

    /// <summary>The parameters' values.</summary>
    public IReadOnlyDictionary<string, double> Parameters { get; }

    /// <summary>The flows.</summary>
    public IReadOnlyList<Flow> Flows { get; }

    internal RateTape Tape { get; }

    /// <summary>The positive delays, in order.</summary>
    internal IReadOnlyList<double> Delays { get; }

    internal int[] InfectedIndices { get; }

    internal int[] UninfectedIndices => [.. Enumerable.Range(0, Compartments.Count).Except(InfectedIndices)];

    /// <summary>Each flow's compartments, with −1 for the outside.</summary>
    internal (int From, int To)[] Ends { get; }

    /// <summary>The first flow whose rate reads the time, if any.</summary>
    internal int? FirstForcedFlow =>
        Enumerable.Range(0, Flows.Count).Where(flow => Tape.Reads(flow, Tape.TimeNode)).Select(flow => (int?)flow).FirstOrDefault();

    /// <summary>The same model with one parameter changed.</summary>
    /// <exception cref="InputException">There is no such parameter, or the value is not valid.</exception>
    public CompartmentalModel With(string parameter, double value) => Parameters.ContainsKey(parameter)
        ? new(Compartments, Infected, new OrderedDictionary<string, double>(Parameters) { [parameter] = value }, Flows)
        : throw new InputException(
            $"\"{Suggestion.Shorten(parameter)}\" is not a parameter. {Suggestion.For(parameter, [.. Parameters.Keys])}");

    internal static string Describe(int flow) => $"flows[{flow}]";

    /// <summary>
    /// Named values in the compartments' order. One that is left out comes from <paramref name="fallback"/>, or is an error without it.
    /// </summary>
    internal double[] Vector(IReadOnlyDictionary<string, double> named, string field, Func<int, double?>? fallback = null)
    {
        var given = named.ToDictionary(entry => IndexOf(entry.Key, field), entry => Require.Finite(entry.Value, $"{field}.{entry.Key}"));
        return
        [
            .. Compartments.Select(
                (name, k) => given.TryGetValue(k, out var value)
                    ? value
                    : fallback?.Invoke(k) ?? throw new InputException($"{field}.{name} is missing. Add it.")),
        ];
    }

    private static void RequireSize(long count, int least, int most, string what)
    {
        if (count < least || count > most)
        {
            throw new InputException($"The model has {count} {what}, but the limits are {least} and {most.Show()}. "
                + $"{(count < least ? "Add some" : "Make it smaller")}.");
        }
    }

    private int IndexOf(string name, string field) => _indices.TryGetValue(name, out var index) && index < Compartments.Count
        ? index
        : throw new InputException(
            $"{field} has \"{Suggestion.Shorten(name)}\", which is not a compartment. {Suggestion.For(name, Compartments)}");

    private (int From, int To) EndsOf(Flow flow, int k)
    {
        var from = flow.From is null ? -1 : IndexOf(flow.From, $"{Describe(k)}.from");
        var to = flow.To is null ? -1 : IndexOf(flow.To, $"{Describe(k)}.to");
        return from == to
            ? throw new InputException(
                $"{Describe(k)} ends where it starts, so it moves nobody. Give it a \"from\", a \"to\", or two that differ.")
            : flow.Infection && InfectedIndices.Length > 0 && !InfectedIndices.Contains(to)
            ? throw new InputException($"{Describe(k)} is marked as an infection, but does not enter an infected compartment. "
                + "Add its target to \"infected\", or remove the mark.")
            : (from, to);
    }
}
