using System.Numerics;
using Epi.Reference.Models;
using Epi.Reference.Numerics;

namespace Epi.Reference.TwoDose;

/// <summary>
/// The discrete SEIR model with two delayed doses: equations 1-6 of De la Sen, Alonso-Quesada, Ibeas and Nistal, Vaccines 2021, 9, 398.
/// Rates are per step, and nobody is vaccinated before step 0. Every value is checked when it is set, also in a <c>with</c> expression.
/// </summary>
/// <typeparam name="T">The number type: <see cref="double"/>, or <see cref="Arithmetic.Rational"/> for no rounding.</typeparam>
public sealed record TwoDoseModel<T>
    where T : INumberBase<T>
{
    /// <summary>The model with a = 1 and no vaccination. Set <see cref="Gain"/> and <see cref="Doses"/> to add it.</summary>
    /// <exception cref="InputException">A rate is negative or not finite.</exception>
    public TwoDoseModel(T beta, T betaE, T mu, T gamma)
    {
        Beta = beta;
        BetaE = betaE;
        Mu = mu;
        Gamma = gamma;
    }

    /// <summary>β, the transmission rate of the infectious.</summary>
    public Schedule<T> Beta { get; init => field = Require.NonNegative(value, "beta"); }

    /// <summary>βᵉ, the transmission rate of the exposed.</summary>
    public Schedule<T> BetaE { get; init => field = Require.NonNegative(value, "betaE"); }

    /// <summary>μ, the incubation rate.</summary>
    public T Mu { get; init => field = Require.NonNegative(value, "mu"); }

    /// <summary>γ, the recovery rate.</summary>
    public T Gamma { get; init => field = Require.NonNegative(value, "gamma"); }

    /// <summary>The paper's a: the factor by which S would grow in a step, left alone. 1 keeps the total constant.</summary>
    public Schedule<T> Recruitment { get; init => field = Require.NonNegative(value, "a"); } = T.One;

    /// <summary>K, the share of S that is called for vaccination in a step.</summary>
    public Schedule<T> Gain { get; init => field = Require.NonNegative(value, "gain"); } = T.Zero;

    /// <summary>The gain is 0 before this step. The doses take effect d2 and d1 + d2 steps later.</summary>
    public int GainFrom { get; init => field = Require.Steps(value, "gainFrom"); }

    /// <summary>The doses' efficacies and delays.</summary>
    public Doses<T> Doses { get; init => field = Require.NotNull(value); } = new(T.Zero, T.Zero, 0, 0);

    /// <summary>The endless run from step 0, computed as it is read. Its memory follows the delay, not the number of steps.</summary>
    /// <remarks>
    /// In doubles, a compartment that falls below about 1e-308 loses its digits, and a later wave comes at the wrong time or never.
    /// <see cref="TwoDoseScenario.Simulate"/> has no such limit.
    /// </remarks>
    public IEnumerable<TwoDoseStep<T>> Run(Seir<T> initial)
    {
        var state = initial;
        var called = new DelayLine<T>(Doses.Lag, T.Zero);
        for (var k = 0; ; k++)
        {
            called.Push(TwoDoseEquations.Called(GainAt(k), state.S));
            var first = TwoDoseEquations.Dose(Doses.Rho1, called[Doses.Lag]);
            var second = TwoDoseEquations.Dose(Doses.Rho2, called[Doses.D2]);
            yield return new(k, state, first, second);
            state = Step(k, state, first, second);
        }
    }

    /// <summary>The paper's thresholds and stationary values, at the limits of the parameters that vary.</summary>
    public TwoDoseClosedForms<T> ClosedForms() => new(this);

    /// <summary>From this step on, no parameter changes.</summary>
    internal int VaryingSteps => Math.Max(LongestSchedule, GainFrom);

    /// <summary>The number of values in the longest array of a parameter.</summary>
    internal int LongestSchedule => new[] { Beta, BetaE, Recruitment, Gain }.Max(schedule => schedule.Count);

    internal T GainAt(int step) => step >= GainFrom ? Gain[step] : T.Zero;

    internal Seir<T> Step(int k, Seir<T> state, T firstDose, T secondDose) =>
        TwoDoseEquations.Step(state, Recruitment[k], Beta[k], BetaE[k], Mu, Gamma, firstDose, secondDose);

    internal TwoDoseModel<TOther> Map<TOther>(Func<T, TOther> convert)
        where TOther : INumberBase<TOther> =>
        new(TOther.Zero, TOther.Zero, convert(Mu), convert(Gamma))
        {
            Beta = Beta.Map(convert),
            BetaE = BetaE.Map(convert),
            Recruitment = Recruitment.Map(convert),
            Gain = Gain.Map(convert),
            GainFrom = GainFrom,
            Doses = Doses.Map(convert),
        };
}
