using Epi.Reference.Arithmetic;
using Epi.Reference.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Compartmental;

/// <summary>The exact derivative of R₀ with respect to every parameter, the shift of the disease-free state included.</summary>
internal static class Sensitivities
{
    /// <summary>Null where R₀ is 0 or is not a simple eigenvalue, for then it may have no derivative.</summary>
    public static OrderedDictionary<string, double>? Of(
        CompartmentalModel model, double[] state, RestSystem uninfected, InfectiveSystem system, double r0)
    {
        if (!(r0 > 0) || Eigenvalues.Of(system.NextGeneration!.ToArray())
            .Count(root => (root.Value - r0).Magnitude <= 1e-7 * r0 + root.Error) != 1)
        {
            return null;
        }

        // With F·w = R₀·V·w and uᵀF = R₀·uᵀV, the change of R₀ is uᵀ(dF − R₀·dV)·w / uᵀV·w.
        var (v, pencil, size) = (system.V, system.F - r0 * (1 + 1e-10) * system.V, model.Compartments.Count);
        var (right, left) = (NullVector(pencil, v), NullVector(pencil.Transpose(), v.Transpose()));
        var (u, w, scale) = (Spread(model.InfectedIndices, left, size), Spread(model.InfectedIndices, right, size), left * (v * right));

        // Running the rates along w over dual numbers, and then backwards, gives the gradient of that numerator in one pass.
        var along = new FlowField<Dual<double>>(model, Dual<double>.Constant)
            .At([.. state.Zip(w, (value, slope) => new Dual<double>(value, slope))]);
        var gradient = Gradient(
            model,
            flow => along.Gradient(flow).Select(entry => (entry.Node, entry.Slope.Slope)),
            flow => (r0 * Net(model, flow, u) + (model.Flows[flow].Infection ? (1 - r0) * u[model.Ends[flow].To] : 0)) / scale);

        // The uninfected compartments move with the parameters too, while their conserved totals stay.
        double[] pull = [.. uninfected.Free.Select(k => gradient[k])];
        var adjoint = Spread(uninfected.Free, pull.Any(x => x != 0) ? uninfected.SolveTransposed(state, pull) : pull, size);
        foreach (var total in uninfected.Totals)
        {
            adjoint[total.Own] = 0;
        }

        var field = FlowField.Of(model).At(state);
        var shift = Gradient(model, field.Gradient, flow => Net(model, flow, adjoint));
        return new(model.Parameters.Keys.Select((name, k) => KeyValuePair.Create(name, gradient[size + k] - shift[size + k])));
    }

    /// <summary>Inverse iteration, which gains ten digits a round at this shift.</summary>
    private static Vector<double> NullVector(Matrix<double> pencil, Matrix<double> v)
    {
        var factors = pencil.LU();
        return Enumerable.Range(0, 4).Aggregate(Vector<double>.Build.Dense(v.RowCount, 1), (x, _) => factors.Solve(v * x).Normalize(2));
    }

    private static double[] Spread(int[] indices, IList<double> values, int size)
    {
        var whole = new double[size];
        foreach (var (k, index) in indices.Index())
        {
            whole[index] = values[k];
        }

        return whole;
    }

    private static double Net(CompartmentalModel model, int flow, double[] weights) =>
        weights.ElementAtOrDefault(model.Ends[flow].To) - weights.ElementAtOrDefault(model.Ends[flow].From);

    /// <summary>Σ weight × gradient over the flows, by node. A past value counts towards its compartment.</summary>
    private static double[] Gradient(
        CompartmentalModel model, Func<int, IEnumerable<(int Node, double Slope)>> gradient, Func<int, double> weight)
    {
        var sum = new double[model.Tape.Size];
        foreach (var (flow, factor) in model.Flows.Select((_, flow) => (flow, weight(flow))).Where(entry => entry.Item2 != 0))
        {
            foreach (var (node, slope) in gradient(flow))
            {
                sum[node] += factor * slope;
            }
        }

        Array.ForEach(model.Tape.Lags, lag => sum[lag.Compartment] += sum[lag.Node]);
        return sum;
    }
}
