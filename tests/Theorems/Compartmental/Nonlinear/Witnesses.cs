using Epi.Reference.Arithmetic;
using Epi.Reference.Compartmental;
using Epi.Reference.Numerics;

namespace Epi.Reference.Tests.Theorems.Compartmental.Nonlinear;

/// <summary>Exact and symbolic views of a model, and the hypotheses that every witness must meet.</summary>
internal static class Witnesses
{
    public static readonly Formula X = Formula.Variable("x"), Y = Formula.Variable("y"), W = Formula.Variable("w");

    /// <summary>The named parameters become symbols; the others keep their values.</summary>
    public static FlowField<Formula> Symbolic(this CompartmentalModel model, params string[] free) => new(
        model,
        value => Rational.Simplest(value),
        name => free.Contains(name) ? Formula.Variable(name) : Rational.Simplest(model.Parameters.GetValueOrDefault(name)));

    public static Formula[] Change(this CompartmentalModel model, params Formula[] state) => model.Symbolic().At(state).Derivative();

    public static Formula[] RemainderAt(this CompartmentalModel model, params Formula[] state) =>
        Remainder.Of(model, model.Symbolic(), model.ExactDiseaseFree(), state);

    public static void ShouldRestAt(this CompartmentalModel model, params Formula[] state) => model.Change(state).ShouldAllMeet(Formula.IsZero);

    /// <summary>The leading minors of the Hurwitz matrix at a state, without delays. All are positive if it is stable; a negative one proves it unstable.</summary>
    public static Rational[] HurwitzMinors(this CompartmentalModel model, params Rational[] state)
    {
        var polynomial = Grid.CharacteristicPolynomial(FlowField.Exact(model).At(state).Jacobians()[0]);
        Rational Entry(int i, int j) => polynomial.Degree - 2 * j + i - 1 is >= 0 and var power ? polynomial[power] : 0;
        return [.. Enumerable.Range(1, polynomial.Degree).Select(size => Grid.Determinant(Grid.Build(size, size, Entry)))];
    }

    /// <summary>Assumptions 1, 2 and 5, the boundary conditions of Theorems 10 and 27, and the value of R₀.</summary>
    public static void ShouldMeetTheAssumptions(this CompartmentalModel model, double r0)
    {
        var (state, uninfected) = DiseaseFreeSearch.Find(new(model), []);
        var system = InfectiveSystem.At(model, state);
        Assumptions.OfThreshold(model, state, uninfected, system).ShouldAllMeet(hypothesis => hypothesis.Holds == true);
        system.Terms.Skip(1).All(term => PositiveMatrices.IsNonNegative(term.A)).ShouldBeTrue();
        system.R0.ShouldBe(r0, 1e-12);

        Formula[] any = [.. model.Compartments.Select(Formula.Variable)];
        Formula[] Without(params int[] empty) => [.. any.Select((value, k) => empty.Contains(k) ? 0 : value)];
        var field = model.Symbolic();
        any.Select((_, k) => field.At(Without(k), _ => any).Derivative()[k]).ShouldAllMeet(inflow => Formula.IsZero(inflow) || inflow.IsPlainlyPositive);
        model.InfectedIndices.ShouldAllMeet(k => Formula.IsZero(model.Change(Without(model.InfectedIndices))[k]));

        // Without infection the others are affine and stable, so the disease-free point is unique.
        Formula[,] Slopes(Formula[] at) => Grid.Block(field.At(at).Jacobians()[0], model.UninfectedIndices);
        Slopes(Without(model.InfectedIndices)).Cast<Formula>().ShouldBe(Slopes(model.ExactDiseaseFree()).Cast<Formula>());
    }

    /// <summary>The run from a start, which is also its history.</summary>
    public static IReadOnlyList<double>[] Run(this CompartmentalModel model, double[] start, double until, double? every = null) =>
        [.. FlowRun.Rows(model, start, start, new(until, every ?? until), null).Select(row => row.Values)];

    public static CompartmentalModel Model(string compartments, params Flow[] flows) => new(compartments.Split(), ["x"], new Dictionary<string, double>(), flows);

    private static Formula[] ExactDiseaseFree(this CompartmentalModel model) =>
        [.. WitnessMeasures.DiseaseFree(model).Select(value => (Formula)Rational.Simplest(Math.Round(value, 9)))];
}
