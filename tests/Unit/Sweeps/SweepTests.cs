using Epi.Reference.Arithmetic;
using Epi.Reference.Models;
using Epi.Reference.Sweeps;
using Epi.Reference.Tests.Unit.BuiltIn;
using Epi.Reference.TwoDose;
using Epi.Reference.Waning;

namespace Epi.Reference.Tests.Unit.Sweeps;

public class SweepTests
{
    private static readonly SweepMeasure[] OfTheRun = [.. Enum.GetValues<SweepMeasure>().Where(SweepMeasures.NeedsRun)];
    private static readonly WaningModel<double> Waning = new(0.6, 0.2, 0.3, 0.2)
    { Gain = 0.02, GainFrom = 9, Law = WaningLaw.Constant(0.01, 7, 3) };
    private static readonly TwoDoseModel<double> TwoDose = TwoDoseCases.Case("fig3-day29").Model;
    private static readonly Seir<double> Start = new(0.8, 0.02, 0.01, 0.17);

    // The counts 3, 5 and 7 leave the last lanes unfilled at every width.
    [Fact]
    public void Waning_rates_and_starts_give_the_single_runs_bit_for_bit() => ShouldMatch(
        new WaningScenario(Waning, Start, 150),
        [new("beta", 0.1, 0.9, 3), new("initial.I", 0, 0.3, 5), new("gain", 0, 0.9, 7)],
        p => new WaningScenario(Waning with { Beta = p[0], Gain = p[2] }, Start with { I = p[1] }, 150));

    [Fact]
    public void Waning_delays_and_start_days_give_the_single_runs_bit_for_bit() => ShouldMatch(
        new WaningScenario(Waning with { Prehistory = Prehistory.Initial }, Start, 60),
        [new("a", 0, 0.01, 3), new("d1", 0, 12, 5), new("gainFrom", 0, 90, 3), new("d2", 0, 6, 7)],
        p => new WaningScenario(
            Waning with { Prehistory = Prehistory.Initial, Law = WaningLaw.Constant(p[0], (int)p[1], (int)p[3]), GainFrom = (int)p[2] },
            Start,
            60));

    // Losses are worked out ahead from a delay of 7 on. The runs are long enough for the past to be moved more than once, and the
    // longest delay needs more than the least room.
    [Theory, InlineData(0), InlineData(6), InlineData(7), InlineData(8), InlineData(64), InlineData(800)]
    public void Losses_that_are_worked_out_ahead_give_the_single_runs_bit_for_bit(int d1)
    {
        const int steps = 1903;
        Func<int, WaningLaw<double>>[] lawsByWindow =
        [
            d2 => WaningLaw.Exponential(new Schedule<double>(0.003, 0.001, 0.002), d1, d2),
            d2 => WaningLaw.Constant(0.0001, d1, d2),
            d2 => WaningLaw.Constant(new Schedule<double>(0.0003, 0.0001), d1, d2),
        ];
        foreach (var law in lawsByWindow)
        {
            WaningModel<double> With(double gainFrom, double d2) =>
                Waning with { Law = law((int)d2), GainFrom = (int)gainFrom, Prehistory = Prehistory.Initial };

            ShouldMatch(
                new WaningScenario(With(0, 0), Start, steps),
                [new("gainFrom", 0, 122, 3), new("d2", 0, 10, 2), new("beta", 0.3, 0.9, 2)],
                p => new WaningScenario(With(p[0], p[1]) with { Beta = p[2] }, Start, steps));
        }
    }

    [Fact]
    public void The_other_laws_and_arrays_give_the_single_runs_bit_for_bit()
    {
        WaningLaw<double>[] laws =
        [
            WaningLaw.None<double>(), WaningLaw.Exponential(0.04, 5, 4), WaningLaw.Exponential(0.04, 5, null),
            WaningLaw.Subexponential(new Schedule<double>(0.01, 0.03, 0.02), new(0.004), 1, 2),
        ];
        foreach (var model in laws.Select(
            law => Waning with { Law = law, Gain = new(0.1, 0, 0.3, 0.05, 0.01), GainFrom = 2, Prehistory = Prehistory.Initial }))
        {
            ShouldMatch(new WaningScenario(model, Start, 80), [new("mu", 0.1, 1, 3), new("gamma", 0.1, 1, 7)], p =>
                new WaningScenario(model with { Mu = p[0], Gamma = p[1] }, Start, 80));
        }
    }

    [Fact]
    public void Varying_d2_makes_an_endless_window_finite() => ShouldMatch(
        new WaningScenario(Waning with { Law = WaningLaw.Exponential(0.04, 5, null) }, Start, 40),
        [new("d2", 0, 4, 3)],
        p => new WaningScenario(Waning with { Law = WaningLaw.Exponential(0.04, 5, (int)p[0]) }, Start, 40));

    [Fact]
    public void Two_dose_grids_give_the_single_runs_bit_for_bit()
    {
        var model = TwoDose with { Beta = new(0.5, 0.1, 0.3) };
        ShouldMatch(
            new TwoDoseScenario(model, Start, 120),
            [new("d1", 0, 14, 3), new("d2", 0, 8, 5), new("a", 0.98, 1.02, 3), new("rho1", 0, 0.7, 7)],
            p => new TwoDoseScenario(model with { Recruitment = p[2], Doses = new(p[3], 0.3, (int)p[0], (int)p[1]) }, Start, 120));
    }

    [Theory, InlineData(1), InlineData(1e9)]
    public void Cells_that_come_back_from_a_deep_trough_give_the_single_runs_bit_for_bit(double people)
    {
        var start = TroughCases.Start.Map(share => share * people);
        ShouldMatch(
            new WaningScenario(TroughCases.LateWaning, start, 16_000),
            [new("beta", 0.2 / people, 1 / people, 2), new("gamma", 0.33, 0.6, 2)],
            p => new WaningScenario(TroughCases.LateWaning with { Beta = p[0], Gamma = p[1] }, start, 16_000));
    }

    [Fact]
    public void Two_dose_cells_with_a_deep_trough_give_the_single_runs_bit_for_bit()
    {
        foreach (var model in new[] { TroughCases.LongLockdown, TroughCases.Exodus })
        {
            ShouldMatch(new TwoDoseScenario(model, Start, 12_000), [new("gamma", 0.3, 0.9, 3)], p =>
                new TwoDoseScenario(model with { Gamma = p[0] }, Start, 12_000));
        }
    }

    // The last values of I lie closely on both sides of the smallest one that is reported.
    [Theory, InlineData(1), InlineData(1e9)]
    public void Cells_that_die_out_give_the_single_runs_bit_for_bit(double people)
    {
        var model = Waning with { Beta = 0.01 / people, BetaE = 0, Mu = 0.9 };
        var start = Start.Map(share => share * people);
        ShouldMatch(new WaningScenario(model, start, 1000), [new("gamma", 0.47, 0.54, 57)], p =>
            new WaningScenario(model with { Gamma = p[0] }, start, 1000));
    }

    [Theory, InlineData(0.2, 0.01, false), InlineData(1, 0, false), InlineData(1, 0.01, true)]
    public void Only_a_cell_whose_infection_could_return_is_run_again(double beta, double exposed, bool couldReturn)
    {
        var scenario = new WaningScenario(TroughCases.LateWaning with { Beta = beta }, TroughCases.Start with { E = exposed }, 16_000);
        var model = new SweptWaning(scenario);
        var tally = model.Run(model.NewPoint(NativeLanes.FromDouble), new AlignedBuffer<NativeLanes>(), detailed: false);
        tally.Troughs.HasRegrown(0).ShouldBe(couldReturn);
    }

    [Fact]
    public void Rows_come_in_order_across_blocks_with_the_values_as_people_write_them()
    {
        var sweep = new Sweep(
            new WaningScenario(Waning, Start, 0), [new("BETA", 0.1, 0.5, 5), new("initial.I", 0, 5000, 5001)], SweepMeasure.PeakI);
        sweep.Columns.ShouldBe(["beta", "initial.I", "peakI"]);
        sweep.Rows().Select(row => (row[0], row[1], row[2]))
            .ShouldBe(
                new[] { 0.1, 0.2, 0.3, 0.4, 0.5 }.SelectMany(beta => Enumerable.Range(0, 5001).Select(i => (beta, (double)i, (double)i))));
    }

    [Fact]
    public void R0_and_stability_are_the_analysis_of_each_point()
    {
        SweepMeasure[] measures = [SweepMeasure.R0, SweepMeasure.Stable, SweepMeasure.Radius];
        static double[] Of(Analysis analysis)
        {
            var point = analysis.Endemic ?? analysis.DiseaseFree!;
            return [analysis.R0, point.Stability == Stability.Stable ? 1 : 0, point.DominantRoot.Magnitude];
        }

        new Sweep(new WaningScenario(Waning, Start, 1), [new("a", 0.001, 0.1, 3)], measures).Rows().ShouldAllMeet(row =>
            row.Skip(1).SequenceEqual(Of(new WaningScenario(Waning with { Law = WaningLaw.Constant(row[0], 7, 3) }, Start, 1).Analyze())));
        new Sweep(new TwoDoseScenario(TwoDose, Start, 1), [new("gain", 0, 0.2, 3)], measures).Rows().ShouldAllMeet(row =>
            row.Skip(1).SequenceEqual(Of(new TwoDoseScenario(TwoDose with { Gain = row[0] }, Start, 1).Analyze())));
    }

    [Fact]
    public void A_run_that_blows_up_is_NaN_and_leaves_its_neighbours_alone() =>
        new Sweep(new WaningScenario(Waning, Start, 200), [new("beta", 0.5, 1000, 2)], SweepMeasure.PeakI)
            .Rows().Select(row => double.IsNaN(row[1])).ShouldBe([false, true]);

    [Theory]
    [InlineData("bta", 0, 1, 2, "Did you mean \"beta\"?")]
    [InlineData("beta", -1, 1, 2, "beta is -1")]
    [InlineData("beta", 0, 1, 0, "The count of beta is 0")]
    [InlineData("beta", 0, 1, 1, "both ends")]
    [InlineData("d1", 0, 10, 4, "whole number")]
    [InlineData("d1", 0, 20_000, 2, "limit")]
    [InlineData("gain", 0, 1, 2, "varied twice")]
    [InlineData("mu", 0, 1, 2_000_000_000, "the limit is 1,000,000,000")]
    public void A_bad_grid_is_refused_before_it_runs(string name, double from, double to, int count, string message) =>
        Should.Throw<InputException>(
            () => new Sweep(new WaningScenario(Waning, Start, 1), [new("gain", 0, 1, 2), new(name, from, to, count)], SweepMeasure.PeakI))
            .Message.ShouldContain(message);

    [Fact]
    public void A_huge_grid_streams_and_can_be_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        SweepAxis[] axes = [new("beta", 0, 1, 30_000), new("gain", 0, 1, 30_000)];
        var sweep = new Sweep(new WaningScenario(Waning, Start, 10), axes, SweepMeasure.PeakI);
        using var rows = SweepSchedule.Blocks(sweep.Grid, cancellation.Token).GetEnumerator();
        rows.MoveNext().ShouldBeTrue();
        cancellation.Cancel();
        Should.Throw<OperationCanceledException>(() => rows.MoveNext());
    }

    private static void ShouldMatch(Scenario scenario, SweepAxis[] axes, Func<double[], Scenario> single)
    {
        var sweep = new Sweep(scenario, axes, OfTheRun);
        foreach (var blocks in new[] { SweepSchedule.Blocks<Lanes512>(sweep.Grid), SweepSchedule.Blocks<NativeLanes>(sweep.Grid) })
        {
            var rows = blocks.SelectMany(block => block.Chunk(sweep.Columns.Count)).ToArray();
            rows.LongLength.ShouldBe(sweep.RowCount);
            foreach (var row in rows)
            {
                var run = single(row).Simulate().ToArray();
                var peak = run.MaxBy(step => step.Values[2]);
                double[] expected = [peak.Values[2], peak.Time, .. run[^1].Values, run.Min(step => step.Values.Min())];
                row[axes.Length..].Select(BitConverter.DoubleToInt64Bits).ShouldBe(expected.Select(BitConverter.DoubleToInt64Bits));
            }
        }
    }
}
