using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.SeiadrSweep;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>
/// The SEIADR model with its transmission scaled to a given R₀, and its endemic point, which is negative below the threshold.
/// </summary>
internal sealed record SeiadrRest(CompartmentalModel Model, double[] DiseaseFree, double[] Endemic)
{
    public static SeiadrRest At(double r0)
    {
        var (printed, forms, scale) = (Example8.Model, Example8.Forms(r0), r0 / Example8.Printed.R0);
        var model = printed.Parameters.Keys.Where(IsTransmissionRate)
            .Aggregate(printed, (scaled, name) => scaled.With(name, scale * printed.Parameters[name]));
        FlowField.Of(model).At(forms.Endemic).Derivative().ShouldAllMeet(change => Math.Abs(change) < 1e-12);
        return new(model, forms.DiseaseFree, forms.Endemic);
    }
}
