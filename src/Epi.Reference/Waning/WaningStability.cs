using System.Numerics;
using Epi.Reference.Arithmetic;
using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.Waning;

/// <summary>The full delayed system, linearized by running its own step over dual numbers.</summary>
internal static class WaningStability
{
    // The rows and columns of the Jacobian. S is left out, since it is the rest of the total. LI has a column but no row.
    private const int E = 0;
    private const int I = 1;
    private const int R = 2;
    private const int Lost = 3;

    public static Equilibrium At(WaningModel<double> model, Seir<double> equilibrium) =>
        Equilibrium.InDiscreteTime(equilibrium, Roots(model, equilibrium), IsOnLine(model, equilibrium));

    /// <summary>The same at a state without infection, for a caller who already has the costly <see cref="ImmunityRoots"/>.</summary>
    public static Equilibrium WithoutInfection(WaningModel<double> model, Seir<double> equilibrium, Root[] immunityRoots) =>
        Equilibrium.InDiscreteTime(equilibrium, RootsWithoutInfection(model, equilibrium, immunityRoots), IsOnLine(model, equilibrium));

    /// <summary>With neither waning nor vaccination, every split between S and R is an equilibrium.</summary>
    public static bool HasNoExchange(WaningModel<double> model) => model.Law.LossRate + model.Gain.Limit == 0;

    /// <summary>Every characteristic root but the 1 that reflects the conserved total, the largest first.</summary>
    public static Root[] Roots(WaningModel<double> model, Seir<double> equilibrium)
    {
        if (equilibrium is not { E: 0, I: 0 })
        {
            return Unexpanded(model, equilibrium, E, I, R).Roots(CharacteristicPolynomial(model, equilibrium));
        }

        return RootsWithoutInfection(model, equilibrium, ImmunityRoots(model));
    }

    /// <summary>The roots of <see cref="ImmunityPolynomial"/>, the largest first.</summary>
    public static Root[] ImmunityRoots(WaningModel<double> model) =>
        Unexpanded(model, model.ClosedForms().DiseaseFree, R).Roots(ImmunityPolynomial(model));

    /// <summary>The Jacobian of E and I at a state without infection: equation 25.</summary>
    public static T[,] InfectiveBlock<T>(WaningModel<T> model, Seir<T> state)
        where T : INumberBase<T> =>
        SmallMatrix.Block(Jacobian(model, state), E, I);

    /// <summary>
    /// The factor that Theorem 2 overlooks, from the exchange between S and R at the disease-free point:
    /// P(z) = z^D·(z − 1 + K) + Σ w_k·z^(d2−k), where D = d1 + d2.
    /// </summary>
    public static Polynomial<T> ImmunityPolynomial<T>(WaningModel<T> model)
        where T : INumberBase<T> =>
        DelayedDeterminant(model.Law, Jacobian(model, model.ClosedForms().DiseaseFree), R);

    /// <summary>The characteristic polynomial at any equilibrium, among states with the same total.</summary>
    public static Polynomial<T> CharacteristicPolynomial<T>(WaningModel<T> model, Seir<T> equilibrium)
        where T : INumberBase<T> =>
        DelayedDeterminant(model.Law, Jacobian(model, equilibrium), E, I, R);

    /// <summary>The polynomial then factors, and roots near 1 are more accurate from the factors than from their product.</summary>
    private static Root[] RootsWithoutInfection(WaningModel<double> model, Seir<double> equilibrium, Root[] immunityRoots)
    {
        var slopes = InfectiveBlock(model.Map(Stages.AsSlope), equilibrium.Map(Dual<double>.Constant));
        var infective = Stages.Roots(InfectiveBlock(model, equilibrium), slopes);
        return [.. infective.Concat(immunityRoots).OrderByDescending(root => root.Value.Magnitude)];
    }

    private static bool IsOnLine(WaningModel<double> model, Seir<double> equilibrium) =>
        HasNoExchange(model) || Stages.HoldsAnyNumber(model.Beta, model.BetaE, model.Mu, model.Gamma, equilibrium.S);

    /// <summary>The same function as <see cref="DelayedDeterminant"/>. LI enters only R's row, so it multiplies R's cofactor.</summary>
    private static UnexpandedDeterminant Unexpanded(WaningModel<double> model, Seir<double> at, params int[] rows)
    {
        // The step is linear in LI, so the law does not enter its Jacobian.
        var withoutLaw = model with { Law = WaningLaw.None<double>() };
        var (change, sizes) = Stages.Change(Jacobian(withoutLaw.Map(Stages.AsSlope), at.Map(Dual<double>.Constant)));
        UnexpandedDeterminant.Term TermOn(int[] block, Polynomial<double> inZ) => block.Length == 0
            ? new(new(1.0), new(1.0), inZ)
            : UnexpandedDeterminant.Determinant(SmallMatrix.Block(change, block), SmallMatrix.Block(sizes, block), inZ);

        int[] withoutR = [.. rows.Where(row => row != R)];
        var (numerator, denominator) = LossPerRecovered(model.Law);
        return new(UnexpandedDeterminant.Rounding, TermOn(rows, denominator), TermOn(withoutR, numerator));
    }

    /// <summary>LI = R·numerator(z)/denominator(z), at the limit of the weights.</summary>
    private static (Polynomial<T> Numerator, Polynomial<T> Denominator) LossPerRecovered<T>(WaningLaw<T> law)
        where T : INumberBase<T>
    {
        var weights = law.WeightsAt(law.VaryingSteps);
        if (law.D2 is { } d2)
        {
            return (new Polynomial<T>(weights.Reverse()), Polynomial<T>.Term(T.One, law.D1 + d2));
        }

        // Without a last delay the weights are powers of one number, and their sum is a geometric series.
        var ratio = weights[0];
        return (Polynomial<T>.Term(ratio, 1), Polynomial<T>.Term(T.One, law.D1) * new Polynomial<T>(-ratio, T.One));
    }

    /// <summary>The next E, I and R against E, I, R and LI, with S taking up the rest of the total.</summary>
    private static T[,] Jacobian<T>(WaningModel<T> model, Seir<T> at)
        where T : INumberBase<T>
    {
        var dual = model.Map(Dual<T>.Constant);
        Dual<T>[] Next(IReadOnlyList<Dual<T>> x)
        {
            var changeOfOthers = (x[E] + x[I] + x[R]).Slope;
            var state = new Seir<Dual<T>>(new(at.S, -changeOfOthers), x[E], x[I], x[R]);
            var vaccinated = WaningEquations.Vaccination(dual.Gain.Limit, state);
            var next = dual.Step(state, vaccinated, x[Lost]);
            return [next.E, next.I, next.R];
        }

        return Derivatives.Jacobian(Next, at.E, at.I, at.R, model.Law.LossRate * at.R);
    }

    /// <summary>
    /// det(zI − J) on these rows, which include R's, with LI = R·numerator(z)/denominator(z) put in and the fraction cleared.
    /// </summary>
    private static Polynomial<T> DelayedDeterminant<T>(WaningLaw<T> law, T[,] jacobian, params int[] rows)
        where T : INumberBase<T>
    {
        var (numerator, denominator) = LossPerRecovered(law);
        var pencil = SmallMatrix.Pencil(SmallMatrix.Block(jacobian, rows));
        var columnOfR = Array.IndexOf(rows, R);
        for (var i = 0; i < rows.Length; i++)
        {
            pencil[i, columnOfR] = pencil[i, columnOfR] * denominator - jacobian[rows[i], Lost] * numerator;
        }

        return SmallMatrix.Determinant(pencil);
    }
}
