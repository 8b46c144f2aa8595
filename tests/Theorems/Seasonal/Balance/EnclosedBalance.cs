using Epi.Reference.Seasonal;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Tests.Theorems.Seasonal.Balance;

/// <summary>
/// Equations 35-37 over intervals, truncated at 8 harmonics, with Section 6's exact rates. The unknowns are those of
/// <see cref="TruncatedBalance"/>.
/// </summary>
/// <param name="betaSign">The sign of the cosine in β: 1 for the phase 0, and −1 for the phase π.</param>
/// <param name="coverageSign">The same for V_c.</param>
internal sealed class EnclosedBalance(int betaSign, int coverageSign)
{
    public const int Order = 8;

    // The delay is ten whole periods, so it turns no order's phase.
    private static readonly SeasonalRates<ComplexInterval> Rates = new SeasonalRates<Interval>(
        Interval.Of(1.Over(140)), Interval.Of(1.Over(70)), Interval.Of(1.Over(140)), Interval.Of(1.Over(2)), 10,
        Interval.Exp(Interval.Of((-1).Over(7)))).Map(Real);

    public static Interval[] Unknowns(SeasonalCycle cycle) =>
        [.. new TruncatedBalance(cycle.Model, Order).Pack(cycle.Incidence, []).Select(Interval.FromDouble)];

    /// <summary>Equation 36.</summary>
    public static ComplexInterval Product(Seir<ComplexInterval>[] state, int n) =>
        Scalar.Sum(
            Enumerable.Range(-Order, 2 * Order + 1).Where(j => Math.Abs(n - j) <= Order).Select(j => At(state, j).S * At(state, n - j).I));

    /// <summary>Orders 0 to 8 of the state, by the shipped equation 37.</summary>
    public Seir<ComplexInterval>[] State(Interval[] x) =>
    [
        .. Enumerable.Range(0, Order + 1).Select(n => BalanceEquations.Coefficients(
            Rates with { B2 = new(Rates.B2.Re, 2 * n * Interval.Pi) },
            delta: Real(n == 0 ? 1 : 0),
            coverage: Real(Interval.Of(n switch { 0 => 1.Over(2), 1 => coverageSign.Over(4), _ => 0 })),
            incidence: n == 0 ? Real(x[0]) : new(x[2 * n - 1], x[2 * n]))),
    ];

    /// <summary>
    /// Krawczyk's test: if c − Y·F(c) + (1 − Y·F′(X))·(X − c) lies strictly inside the box X, then X holds exactly one
    /// zero of F, whatever Y is.
    /// </summary>
    /// <returns>That image, which holds the zero, or null if the test fails.</returns>
    public Interval[]? Enclose(Interval[] centre, double radius)
    {
        Interval[] box = [.. centre.Select(c => c + new Interval(-radius, radius))];
        Interval[][] columns = [.. box.Select((_, k) => Slope(box, k))];
        var inverse = Matrix<double>.Build.Dense(box.Length, box.Length, (i, k) => columns[k][i].Middle).Inverse();
        Interval Solved(int row, Interval[] values) =>
            Scalar.Sum(values.Select((value, k) => Interval.FromDouble(inverse[row, k]) * value));

        var residual = Residual(centre);
        Interval[] image =
        [
            .. centre.Select((c, i) => columns
                .Select((column, k) => ((i == k ? 1 : 0) - Solved(i, column)) * (box[k] - centre[k]))
                .Aggregate(c - Solved(i, residual), (x, y) => x + y)),
        ];
        return image.Zip(box).All(pair => pair.First.IsInside(pair.Second)) ? image : null;
    }

    private static ComplexInterval Real(Interval value) => new(value, 0);

    private static Seir<ComplexInterval> At(Seir<ComplexInterval>[] state, int n) => n >= 0 ? state[n] : state[-n].Map(c => c.Conjugate);

    /// <summary>Q less β·S·I, where β_0 = 400 and β_±1 = ±100 are all of β's coefficients.</summary>
    private Interval[] Residual(Interval[] x)
    {
        var state = State(x);
        var p = Enumerable.Range(-1, Order + 3).ToDictionary(n => n, n => Product(state, n));
        var q = Enumerable.Range(0, Order + 1).Select(n => Real(400) * p[n] + Real(100 * betaSign) * (p[n - 1] + p[n + 1]));
        return [.. x.Zip(q.SelectMany((c, n) => n == 0 ? new[] { c.Re } : [c.Re, c.Im]), (given, implied) => given - implied)];
    }

    /// <summary>
    /// A column of the Jacobian, over the whole box. The residual is quadratic, so a central difference is its exact derivative.
    /// </summary>
    private Interval[] Slope(Interval[] box, int column)
    {
        Interval[] Moved(int step) => Residual([.. box.Select((value, k) => k == column ? value + step : value)]);
        return [.. Moved(1).Zip(Moved(-1), (above, below) => (above - below) / 2)];
    }
}
