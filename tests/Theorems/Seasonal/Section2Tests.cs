using Epi.Reference.Seasonal;
using static Epi.Reference.Tests.Theorems.Seasonal.SeasonalDraws;
using static Epi.Reference.Tests.Theorems.Seasonal.SeasonalSymbols;

namespace Epi.Reference.Tests.Theorems.Seasonal;

/// <summary>Section 2: the total population, and the signs of S, E and I.</summary>
public class Section2Tests
{
    private static readonly Formula Delayed = Formula.Variable("Iω");

    [Fact, Claim("seasonal.eq5", Proved, Equations = "1-5")]
    public void Only_births_and_deaths_change_the_total() =>
        AnyRates.Slope(new(S, E, I, R), Delayed).Total.ShouldBe(B1 + B3 - B2 * (S + E + I + R));

    [Fact, Claim("seasonal.eq6", Proved, Equations = "6")]
    public void The_distance_from_the_final_total_decays_at_the_death_rate()
    {
        var distance = Formula.Variable("d");
        AnyRates.Slope(new(S, E, I, (B1 + B3) / B2 + distance - S - E - I), Delayed).Total.ShouldBe(-B2 * distance);
        SeasonalCases.Case("fig1").Model.ClosedForms().Total.ShouldRoundTo("1.00000000000000");
    }

    [Fact, Claim("seasonal.eq7", Proved, Equations = "7-9")]
    public void Each_of_S_E_and_I_rises_where_it_is_0()
    {
        AnyRates.Slope(new(0, E, I, R), Delayed).S.ShouldBeAlwaysPositive();
        AnyRates.Slope(new(S, 0, I, R), Delayed).E.ShouldBeAlwaysPositive();
        AnyRates.Slope(new(S, E, 0, R), Delayed).I.ShouldBeAlwaysPositive();
    }

    [Fact, Claim("seasonal.eq7", Equations = "7-9")]
    public void S_E_and_I_stay_non_negative_even_in_runs_where_R_does_not()
    {
        Solved.All.SelectMany(run => run.Rows).ShouldAllMeet(row => row.State is { S: >= 0, E: >= 0, I: >= 0 });
        Solved.All.Count(run => run.Rows.Any(row => row.State.R < -0.01)).ShouldBeGreaterThan(10);
    }

    [Fact, Claim("seasonal.eq10", Equations = "10"), Claim("seasonal.eq6", Equations = "6")]
    public void The_total_relaxes_exponentially_and_never_passes_its_greater_end()
    {
        foreach (var (run, rows) in Solved.All)
        {
            var (first, final) = (run.Initial.Total, run.Model.ClosedForms().Total);
            rows.ShouldAllMeet(
                row => Math.Abs(row.State.Total - final - (first - final) * Math.Exp(-run.Model.B2 * row.Time)) <= SolverError);
            rows.ShouldAllMeet(row => row.State.Total <= Math.Max(first, final) + SolverError);
        }
    }
}
