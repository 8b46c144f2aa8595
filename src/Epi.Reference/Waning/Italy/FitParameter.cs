using Epi.Reference.Scenarios;

namespace Epi.Reference.Waning;

/// <summary>A value that a fit may change, and its bounds, given the largest count.</summary>
internal sealed record FitParameter(
    string Name, Func<Outbreak, double> Get, Func<Outbreak, double, Outbreak> Set, Func<double, (double Lower, double Upper)> Bounds)
{
    public static FitParameter Beta { get; } = new("beta", x => x.Beta, (x, value) => x with { Beta = value }, _ => (0, 3));

    public static FitParameter BetaE { get; } = new("betaE", x => x.BetaE, (x, value) => x with { BetaE = value }, _ => (0, 3));

    public static FitParameter Gamma { get; } = new("gamma", x => x.Gamma, (x, value) => x with { Gamma = value }, _ => (0, 1));

    public static FitParameter Population { get; } =
        new("population", x => x.Population, (x, value) => x with { Population = value }, peak => (peak, 1e4 * peak));

    public static IReadOnlyList<FitParameter> All { get; } =
    [
        Beta,
        BetaE,
        new("mu", x => x.Mu, (x, value) => x with { Mu = value }, _ => (0, 1)),
        Gamma,
        Population,
        new("E0", x => x.E0, (x, value) => x with { E0 = value }, peak => (0, peak)),
        new("I0", x => x.I0, (x, value) => x with { I0 = value }, peak => (1e-9 * peak, peak)),
    ];

    /// <summary>The parameters in a list such as "beta,gamma".</summary>
    public static IReadOnlyList<FitParameter> Parse(string list)
    {
        var named = list.Split(',', StringSplitOptions.TrimEntries).Select(name =>
            All.FirstOrDefault(parameter => parameter.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw new InputException(
                $"--free names \"{Suggestion.Shorten(name)}\", which is not a parameter. "
                + $"{Suggestion.For(name, [.. All.Select(p => p.Name)])}"));
        return [.. All.Intersect(named)];
    }

    /// <summary>The value at a position from 0 to 1 between the bounds: on a logarithmic scale, unless the lower bound is 0.</summary>
    public double ValueAt(double position, double peak)
    {
        var (lower, upper) = Bounds(peak);
        return lower > 0 ? lower * Math.Pow(upper / lower, position) : upper * position;
    }

    public double PositionOf(double value, double peak)
    {
        var (lower, upper) = Bounds(peak);
        return lower > 0 ? Math.Log(value / lower, upper / lower) : value / upper;
    }
}
