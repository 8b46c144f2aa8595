using Epi.Reference.Models;
using Epi.Reference.Waning;

namespace Epi.Reference.Tests.Unit.Waning;

public class WaningModelTests
{
    private static readonly WaningModel<double> Plain = new(0.5, 0.1, 0.2, 0.3);

    [Fact]
    public void Case_1_6_and_its_endemic_point_take_five_lines()
    {
        var model = new WaningModel<double>(beta: 2, betaE: 2.0 / 3, mu: 1.0 / 6, gamma: 0.5)
        { Law = WaningLaw.Constant(a: 0.0007, d1: 180, d2: 10) };
        var day1501 = model.Run(new Seir<double>(S: 0.5, E: 0.3, I: 0.1, R: 0.1)).ElementAt(1501).State;
        var endemic = model.ClosedForms().Endemic;

        day1501.ShouldRoundTo("0.1249", "0.0380", "0.0127", "0.8243");
        endemic.ShouldRoundTo("0.1250", "0.0381", "0.0127", "0.8242");
    }

    [Fact]
    public void Any_number_type_of_the_framework_runs() =>
        new WaningModel<decimal>(0.5m, 0, 0.5m, 0).Run(new(0.99m, 0, 0.01m, 0)).ElementAt(1).State
            .ShouldBe(new(0.98505m, 0.00495m, 0.01m, 0));

    [Fact]
    public void A_runs_memory_follows_the_delay_and_not_the_steps()
    {
        var scenario = WaningCases.Case("1.6");
        var before = GC.GetAllocatedBytesForCurrentThread();
        scenario.Model.Run(scenario.Initial).ElementAt(1_000_000).Index.ShouldBe(1_000_000);

        // The delay line takes 3 kB. One byte a step would be a megabyte.
        (GC.GetAllocatedBytesForCurrentThread() - before).ShouldBeLessThan(50_000);
    }

    [Fact]
    public void A_model_is_valid_once_built()
    {
        static void Refused(Func<object> build, string start) => Should.Throw<InputException>(build).Message.ShouldStartWith(start);

        Refused(() => new WaningModel<double>(double.NaN, 0, 1, 1), "beta is NaN");
        Refused(() => Plain with { Gamma = -0.1 }, "gamma is -0.1");
        Refused(() => Plain with { Gain = new(0.1, -1) }, "gain[1] is -1");
        Refused(() => Plain with { GainFrom = -1 }, "gainFrom is -1");
        Refused(() => Plain.ClosedForms(0), "total is 0");
        Refused(() => new Schedule<double>(), "A schedule is empty");
        Refused(() => WaningLaw.Exponential(1.0, 1, 1), "a is 1");
        Refused(() => WaningLaw.Exponential(new Schedule<double>(0.1, 0.2), 1, null), "a varies in time");
        Refused(() => WaningLaw.Subexponential(0.1, 0.2, 1, 1), "epsilon is 0.2");
        Refused(() => WaningLaw.Constant(0.1, 9000, 2000), "d1 + d2 is 11000");
        Refused(() => new WaningScenario(Plain, new(-1, 0, 0, 0), 1), "S is -1");
    }
}
