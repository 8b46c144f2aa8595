using CsCheck;
using Epi.Reference.Seasonal;

namespace Epi.Reference.Tests.Theorems.Seasonal;

/// <summary>Section 2: the total population, and the signs of the compartments.</summary>
public class Section2Tests
{
    // Ten times the solver's tolerance, for values of order 1.
    private const double SolverError = 1e-8;

    private static readonly Formula B1 = Formula.Variable("b1"), B2 = Formula.Variable("b2"), B3 = Formula.Variable("b3");
    private static readonly Formula S = Formula.Variable("S"), E = Formula.Variable("E"), I = Formula.Variable("I"), R = Formula.Variable("R");
    private static readonly Formula Delayed = Formula.Variable("Iω"), Coverage = Formula.Share("V"), Greatest = Formula.Variable("Nmax");
    private static readonly SeasonalRates<Formula> Rates = new(B1, B2, B3, Formula.Variable("κ"), Formula.Variable("γ"), Formula.Share("e"));

    /// <summary>All rates with γ·e^(−b2·ω) below b2, and all with it above.</summary>
    private static readonly SeasonalRates<Formula> SlowReturn = Rates with { Gamma = B2 * Formula.Share("x") / Rates.Survival },
        FastReturn = Rates with { Gamma = B2 / Formula.Share("x") / Rates.Survival };

    private static readonly SeasonalScenario Main = SeasonalCases.Case("fig1"), Witness = SeasonalCases.Case("witness-negative-r");

    private static readonly Gen<SeasonalScenario> Runs =
        from rates in Draw.Positive.Select(rate => rate.ToDouble()).Array[5]
        from shares in Draw.Closed.Select(share => share.ToDouble()).Array[6]
        from start in Draw.Simplex
        let model = new SeasonalModel
        {
            B1 = shares[0] / 4,
            B2 = rates[0] / 4,
            B3 = shares[1] / 4,
            Kappa = rates[1],
            Gamma = rates[2],
            Omega = 3 * shares[2],
            Beta = Forcing.Cosine(10 * rates[3], 10 * rates[3] * shares[3]),
            Coverage = Forcing.Square(0, shares[4]),
            Period = 1 + rates[4],
        }
        select new SeasonalScenario(model, start.ToDouble(), new(12, 0.05), historyI: shares[5]);

    [Fact, Claim("seasonal.eq5", Proved, Equations = "1-5")]
    public void Only_births_and_deaths_change_the_total() => Slope(Rates, new(S, E, I, R), Delayed).Total.ShouldBe(B1 + B3 - B2 * (S + E + I + R));

    [Fact, Claim("seasonal.eq6", Proved, Equations = "6")]
    public void The_distance_from_the_final_total_decays_at_the_death_rate()
    {
        var distance = Formula.Variable("d");
        Slope(Rates, new(S, E, I, (B1 + B3) / B2 + distance - S - E - I), Delayed).Total.ShouldBe(-B2 * distance);
        Main.Model.ClosedForms().Total.ShouldRoundTo("1.00000000000000");
    }

    [Fact, Claim("seasonal.eq7", Proved, Equations = "7-9")]
    public void Each_of_S_E_and_I_rises_where_it_is_0()
    {
        Slope(Rates, new(0, E, I, R), Delayed).S.ShouldBeAlwaysPositive();
        Slope(Rates, new(S, 0, I, R), Delayed).E.ShouldBeAlwaysPositive();
        Slope(Rates, new(S, E, 0, R), Delayed).I.ShouldBeAlwaysPositive();
    }

    [Fact, Claim("seasonal.eq7", Equations = "7-9")]
    public void S_E_and_I_stay_non_negative_even_in_runs_where_R_does_not()
    {
        var negativeR = 0;
        Runs.ForAll(run =>
        {
            var states = run.States().Select(row => row.State).ToArray();
            states.ShouldAllMeet(x => x is { S: >= 0, E: >= 0, I: >= 0 });
            negativeR += states.Any(x => x.R < -0.01) ? 1 : 0;
        });
        negativeR.ShouldBeGreaterThan(10);
    }

    [Fact, Claim("seasonal.eq10", Equations = "10"), Claim("seasonal.eq6", Equations = "6")]
    public void The_total_relaxes_exponentially_and_never_passes_its_greater_end() => Runs.ForAll(run =>
    {
        var (first, final) = (run.Initial.Total, run.Model.ClosedForms().Total);
        foreach (var (time, state) in run.States())
        {
            var left = Math.Exp(-run.Model.B2 * time);
            state.Total.ShouldBe(first * left + final * (1 - left), SolverError);
            state.Total.ShouldBeLessThanOrEqualTo(Math.Max(first, final) + SolverError);
        }
    });

    [Fact, Claim("seasonal.eq11", Proved, Equations = "11"), Claim("seasonal.eq13", Proved, Equations = "13")]
    public void When_returns_outrun_deaths_even_the_disease_free_point_is_below_the_bound()
    {
        var free = new Seir<Formula>((B1 + B3 * (1 - Coverage)) / B2, 0, 0, B3 * Coverage / B2);
        Slope(FastReturn, free, 0).ShouldBe(new(0, 0, 0, 0));
        (-RecoveredBound.Depth(FastReturn, free.Total) - free.R).ShouldBeAlwaysPositive();
        (-RecoveredBound.Depth(FastReturn, Greatest) - Greatest).ShouldBeAlwaysPositive();
    }

    [Fact, Claim("seasonal.eq11", Equations = "11")]
    public void The_main_example_breaks_the_bound_throughout_and_the_witness_breaks_it_with_either_sign()
    {
        Main.States().ShouldAllMeet(row => row.State.R < -RecoveredBound.Depth(Main));
        RecoveredBound.Depth(Witness).ShouldRoundTo("-1.00165067");
        Witness.States().Min(row => row.State.R).ShouldRoundTo("-16.6");
    }

    [Fact, Claim("seasonal.eq11", Equations = "11")]
    public void Repaired_the_bound_holds_when_deaths_outrun_returns() => Runs.ForAllWhere(
        run => run.Model.B2 > run.Model.Gamma * run.Model.Rates.Survival,
        run => run.States().Min(row => row.State.R).ShouldBeGreaterThanOrEqualTo(-RecoveredBound.Depth(run)),
        atLeast: 20,
        draws: 200);

    [Fact, Claim("seasonal.eq11", Equations = "4")]
    public void Repaired_R_stays_above_its_decaying_margin_for_all_rates() => Runs.ForAll(run =>
        run.States().Min(row => row.State.R - RecoveredBound.Margin(run) * Math.Exp(-run.Model.B2 * row.Time)).ShouldBeGreaterThan(-SolverError));

    [Fact, Claim("seasonal.eq11", Equations = "4")]
    public void Without_infection_or_vaccination_R_meets_that_margin_after_one_delay()
    {
        var run = new SeasonalScenario(Main.Model with { Coverage = 0 }, new(1, 0, 0, 0.25), new(20, 1), historyI: 0.01);
        run.States().Last().State.R.ShouldBe(RecoveredBound.Margin(run) * Math.Exp(-20 * run.Model.B2), SolverError);
    }

    [Fact, Claim("seasonal.eq12", Equations = "12")]
    public void The_printed_bound_fails_in_a_run_whose_R_never_reaches_minus_Rm()
    {
        // N_max is 1, and the run ends before the delay does, so the delayed I is the history's.
        var run = new SeasonalScenario(Witness.Model with { Omega = 500 }, Witness.Initial, Witness.Times, Witness.HistoryI);
        var (depth, survival) = (RecoveredBound.Depth(run), run.Model.Rates.Survival);
        depth.ShouldRoundTo("1.238856");
        run.States().ShouldAllMeet(row => row.State.R > -depth);
        run.States().Min(row => row.State.I - survival * run.HistoryI).ShouldBeInRange(-survival * (1 + depth), 0);
        (-(1 - depth)).ShouldBeGreaterThan(0);
    }

    [Fact, Claim("seasonal.eq12", Proved, Equations = "11-12")]
    public void Only_the_corrected_bound_gives_the_papers_Rm()
    {
        var depth = RecoveredBound.Depth(SlowReturn, Greatest);
        (B2 * depth).ShouldBe(SlowReturn.Gamma * SlowReturn.Survival * (Greatest + depth));
        (B2 * depth).ShouldNotBe(SlowReturn.Gamma * (Greatest - depth));
    }

    [Fact, Claim("seasonal.eq13", Proved, Equations = "13"), Claim("seasonal.eq11", Proved, Equations = "11")]
    public void At_minus_Rm_R_rises_at_least_as_fast_as_vaccination_fills_it()
    {
        var depth = RecoveredBound.Depth(SlowReturn, Greatest);
        depth.ShouldBeAlwaysPositive();
        (Slope(SlowReturn, new(S, E, I, -depth), Formula.Share("h") * (Greatest + depth)).R - B3 * Coverage).ShouldBeAlwaysPositive();
        Slope(SlowReturn, new(S, E, 0, -depth), Greatest + depth).R.ShouldBe(B3 * Coverage);
    }

    private static Seir<Formula> Slope(SeasonalRates<Formula> rates, Seir<Formula> state, Formula delayed) =>
        SeasonalEquations.Derivative(rates, state, delayed, Formula.Variable("β"), Coverage);
}
