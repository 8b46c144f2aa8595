using Epi.Reference.Compartmental;
using Epi.Reference.Models;
using static Epi.Reference.Tests.Unit.Compartmental.Sketch;

namespace Epi.Reference.Tests.Unit.Compartmental;

public sealed class AssumptionTests
{
    [Theory]
    [InlineData("> S: 1 - S", "S=2", "The disease-free state is an equilibrium without infection: S changes at the rate -1")]
    [InlineData("> S: 1 - S", "S=1 I=0.1", "The disease-free state is an equilibrium without infection: I is not 0")]
    [InlineData("> S: S*(1 - S)", "S=0", "It is stable without infection: the largest real part of a root is 1")]
    [InlineData(">> I: -3*I", "S=1", "F ≥ 0: F[I, I] is -1")]
    [InlineData("> I: 4*I", "S=1", "V is a non-singular M-matrix: some infected never leave, or multiply")]
    [InlineData("S > : 0.1*I", "S=1", "Positivity: nothing leaves an empty compartment: at some states with S = 0")]
    public void A_failed_assumption_is_named(string flow, string diseaseFree, string failure) =>
        Model("S I*", "", "S >> I: 2*S*I", "I > : I", flow).Analyze(diseaseFree: diseaseFree).Failures()
            .ShouldContain(text => text.StartsWith(failure));

    [Fact]
    public void A_positive_entry_of_V_is_named() =>
        Model("E* I*", "", ">> E: I", "E > I: E", "I > : I", "E > : 0.5*I").Analyze().Failures()
            .ShouldContain(text => text.EndsWith("V[E, I] is 0.5, above 0"));

    [Fact]
    public void An_infection_that_never_ends_has_no_R0_but_a_growth_rate()
    {
        var analysis = Model("S I*", "beta=2", "S >> I: beta*S*I").Analyze("S=0.9 I=0.1");
        (analysis.R0, analysis.GrowthRate, analysis.Sensitivities).ShouldBe((double.NaN, 2, null));
        analysis.Notes.ShouldContain(note => note.Contains("never leave"));
    }

    [Theory]
    [InlineData("S I", "S >> I: S*I", "infected is missing")]
    [InlineData("S I*", "S > I: S*I", "No flow is marked")]
    [InlineData("S I*", "S >> I: S*sqrt(I)", "no finite derivative")]
    [InlineData("S I*", "S >> I: S*I/(S - S)", "flows[2].rate")]
    public void What_cannot_be_analysed_is_refused(string compartments, string flow, string message) =>
        Should.Throw<InputException>(() => Model(compartments, "", "> S: 1 - S", "I > : I", flow).Analyze()).Message.ShouldContain(message);

    [Fact]
    public void An_overdrawn_compartment_is_printed_with_a_warning()
    {
        var warnings = new List<string>();
        var scenario =
            new CompartmentalScenario(Model("S", "", "S > : 1"), new Dictionary<string, double> { ["S"] = 1 }, new OutputTimes(2, 1));
        scenario.Simulate(warnings.Add).Last().Values[0].ShouldBeNear(-1);
        warnings.ShouldHaveSingleItem().ShouldContain("while it is empty");
    }
}
