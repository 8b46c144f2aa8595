using System.Numerics;

namespace Epi.Reference.Compartmental;

/// <summary>The f of equations 1 and 3: what the infected compartments lose against their linearization, x′ = (F − V)·x − f.</summary>
internal static class Remainder
{
    /// <summary>One entry for each infected compartment. With delays, the state is taken to have been constant.</summary>
    public static T[] Of<T>(CompartmentalModel model, FlowField<T> field, IReadOnlyList<T> diseaseFree, IReadOnlyList<T> state)
        where T : INumberBase<T>
    {
        var (terms, change) = (field.At(diseaseFree).Jacobians(), field.At(state).Derivative());
        return [.. model.InfectedIndices.Select(i =>
            terms.SelectMany(term => model.InfectedIndices.Select(j => term[i, j] * state[j]))
                .Aggregate(-change[i], (sum, next) => sum + next))];
    }
}
