using Epi.Reference.Tables;

namespace Epi.Reference.Figures;

/// <summary>How to compute one figure. Its id is also its file name.</summary>
/// <param name="Id">A claim's id for a figure of the paper, such as "waning.fig1"; otherwise a name of ours, such as "waning.roots".</param>
/// <param name="Compute">Computes it, given the Italian series where the user has one.</param>
internal sealed record FigureRecipe(string Id, Func<CaseSeries?, Figure> Compute)
{
    public FigureRecipe(string id, Func<Figure> compute)
        : this(id, _ => compute())
    {
    }
}
