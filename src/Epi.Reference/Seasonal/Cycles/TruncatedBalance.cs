using System.Numerics;
using Epi.Reference.Models;
using Epi.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Seasonal;

/// <summary>
/// Equations 34-37, cut off at one order, as a real system for Newton's method. The unknowns are Q_0, the real and imaginary parts of
/// Q_1 … Q_order, and how many each campaign vaccinates.
/// </summary>
internal sealed class TruncatedBalance
{
    private readonly SeasonalModel _model;
    private readonly FourierSeries _beta;
    private readonly IReadOnlyList<double> _moments;

    // Equation 37 is affine in Q_n. These are its two parts, up to twice the order for the sake of the error estimate.
    private readonly Seir<Complex>[] _free, _perIncidence;

    public TruncatedBalance(SeasonalModel model, int order)
    {
        (_model, Order, _moments) = (model, order, model.PulseVaccination?.At ?? []);
        _beta = FourierSeries.Of(model.Beta.IsConstant ? 0 : 4 * order, model.Beta.Coefficient);
        var rates = Enumerable.Range(0, 2 * order + 1).Select(n => BalanceEquations.RatesAt(model, n)).ToArray();
        _free = [.. rates.Select((r, n) => BalanceEquations.Coefficients(r, n == 0 ? 1 : 0, model.Coverage.Coefficient(n), 0))];
        _perIncidence = [.. rates.Select(r => BalanceEquations.Coefficients(r, 0, 0, 1))];
    }

    public int Order { get; }

    private int Size => 2 * Order + 1 + _moments.Count;

    /// <summary>A series converges to the middle of a jump, where S is 1 − θ/2 of its value before the campaign.</summary>
    private double CampaignShare => _model.PulseVaccination!.Fraction / (1 - _model.PulseVaccination.Fraction / 2);

    public double[] Pack(FourierSeries incidence, IEnumerable<double> vaccinated) =>
        [
            incidence[0].Real,
            .. Enumerable.Range(1, Order).SelectMany(n => new[] { incidence[n].Real, incidence[n].Imaginary }),
            .. vaccinated,
        ];

    public FourierSeries Incidence(double[] x) => FourierSeries.Of(Order, n => n == 0 ? x[0] : new Complex(x[2 * n - 1], x[2 * n]));

    public double[] Vaccinated(double[] x) => x[(2 * Order + 1)..];

    /// <summary>The series of S, E, I and R.</summary>
    public FourierSeries[] State(double[] x) => State(Incidence(x), Vaccinated(x), Order, withBirths: true);

    /// <summary>Q less β·S·I (equations 35 and 36), and each campaign's count less its share of S.</summary>
    public double[] Residual(double[] x)
    {
        var state = State(x);
        return Subtract(x, Product(state, Order), state[0]);
    }

    public Matrix<double> Jacobian(double[] x)
    {
        var state = State(x);
        var (byS, byI) = (_beta.Times(state[2], 2 * Order), _beta.Times(state[0], 2 * Order));
        return Matrix<double>.Build.DenseOfColumnArrays(Enumerable.Range(0, Size).Select(column =>
        {
            var direction = new double[Size];
            direction[column] = 1;
            var change = State(Incidence(direction), Vaccinated(direction), Order, withBirths: false);
            int[] moved = [.. Enumerable.Range(-Order, 2 * Order + 1).Where(m => change[0][m] != 0 || change[2][m] != 0)];
            var product = FourierSeries.Of(
                Order, n => moved.Aggregate(Complex.Zero, (sum, m) => sum + byS[n - m] * change[0][m] + byI[n - m] * change[2][m]));
            return Subtract(direction, product, change[0]);
        }));
    }

    /// <summary>How much the orders up to twice this one would add to any compartment: what the truncation leaves unbalanced.</summary>
    public double NeglectedPart(double[] x) =>
        State(Product(State(x), 2 * Order), Vaccinated(x), 2 * Order, withBirths: true)
            .Max(series => 2 * series.Coefficients.Skip(Order + 1).Sum(c => c.Magnitude));

    private FourierSeries Product(FourierSeries[] state, int order) => _beta.Times(state[0].Times(state[2], 2 * Order), order);

    private double[] Subtract(double[] x, FourierSeries product, FourierSeries susceptible) =>
        [.. x.Zip(Pack(product, _moments.Select(moment => CampaignShare * susceptible.At(moment))), (given, implied) => given - implied)];

    private FourierSeries[] State(FourierSeries incidence, double[] vaccinated, int order, bool withBirths)
    {
        Complex[][] columns = [.. Seir.Names.Select(_ => new Complex[order + 1])];
        for (var n = 0; n <= order; n++)
        {
            var campaigns = Complex.Zero;
            for (var j = 0; j < vaccinated.Length; j++)
            {
                campaigns += vaccinated[j] == 0 ? 0 : Complex.FromPolarCoordinates(vaccinated[j], -Math.Tau * n * _moments[j]);
            }

            campaigns /= new Complex(_model.B2 * _model.Period, Math.Tau * n);
            var (free, per, q) = (withBirths ? _free[n] : default, _perIncidence[n], incidence[n]);
            (columns[0][n], columns[1][n], columns[2][n], columns[3][n]) =
                (free.S + per.S * q - campaigns, per.E * q, per.I * q, free.R + per.R * q + campaigns);
        }

        return [.. columns.Select(column => new FourierSeries(column))];
    }
}
