using Epi.Reference.Compartmental;
using MathNet.Numerics.LinearAlgebra;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>The SEIADR model with its transmission scaled to a given R₀, and its endemic point, which is negative below the threshold.</summary>
internal sealed record SeiadrRest(CompartmentalModel Model, double[] DiseaseFree, double[] Endemic)
{
    public static SeiadrRest At(double r0)
    {
        var model = CompartmentalCases.Case("seiadr").Model;
        var rest = WitnessMeasures.DiseaseFree(model);
        var system = InfectiveSystem.At(model, rest);
        model = ((string[])["beta", "betaA", "betaD"]).Aggregate(model, (scaled, name) => scaled.With(name, scaled.Parameters[name] * r0 / system.R0));

        // With S fixed at S_df/R₀, the equations of S and R are affine in the incidence and in R.
        var field = FlowField.Of(model);
        double[] State(double incidence, double immune) => [rest[0] / r0, .. system.V.Inverse().Column(0) * incidence, immune];
        Vector<double> Change(double incidence, double immune) =>
            Vector<double>.Build.DenseOfEnumerable(model.UninfectedIndices.Select(k => field.At(State(incidence, immune)).Derivative()[k]));
        var solution = Matrix<double>.Build.DenseOfColumnVectors(Change(1, 0) - Change(0, 0), Change(0, 1) - Change(0, 0)).Solve(-Change(0, 0));
        var endemic = State(solution[0], solution[1]);
        field.At(endemic).Derivative().ShouldAllMeet(change => Math.Abs(change) < 1e-12);
        return new(model, rest, endemic);
    }
}
