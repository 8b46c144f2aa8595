using Epi.Reference.TwoDose;
using static Epi.Reference.Tests.Unit.TwoDose.TwoDoseJson;

namespace Epi.Reference.Tests.Unit.TwoDose;

public class TwoDoseModelTests
{
    [Theory]
    [InlineData(Section5 + ", 'gain': -0.1", "gain is -0.1")]
    [InlineData(Section5 + ", 'a': [1, -1]", "a[1] is -1")]
    [InlineData(Section5 + ", 'gainFrom': -1", "gainFrom is -1")]
    [InlineData(Section5 + ", 'gain': []", "gain")]
    [InlineData(Section5 + ", 'gainfrm': 3", "gainFrom")]
    [InlineData(Rates + ", 'gain': 0.01", "rho1")]
    [InlineData(Rates + ", 'rho1': 0.5, 'rho2': 0.3, 'd1': 1", "d2")]
    [InlineData(Rates + ", 'rho1': 0.5, 'rho2': -0.3, 'd1': 1, 'd2': 1", "rho2 is -0.3")]
    [InlineData(Rates + ", 'rho1': 0.5, 'rho2': 0.3, 'd1': 1.5, 'd2': 1", "d1")]
    [InlineData(Rates + ", 'rho1': 0.5, 'rho2': 0.3, 'd1': 6000, 'd2': 6000", "d1 + d2 is 12000")]
    public void A_bad_parameter_is_named(string parameters, string part) =>
        Should.Throw<InputException>(() => Parse(parameters)).Message.ShouldContain(part, Case.Sensitive);

    [Fact]
    public void A_copy_is_checked_like_a_new_model()
    {
        var model = Parse(Rates).Model;
        Should.Throw<InputException>(() => model with { Mu = double.NaN }).Message.ShouldContain("mu");
        Should.Throw<InputException>(() => model with { BetaE = -1 }).Message.ShouldContain("betaE");
        Should.Throw<InputException>(() => new TwoDoseScenario(model, new(1, -1, 0, 0), 1)).Message.ShouldContain("E is -1");
    }

    [Fact]
    public void Left_out_a_is_1_and_nobody_is_vaccinated() => Parse(Rates).Run().ShouldBe(TwoDoseCases.Case("fig1").Run());

    [Fact]
    public void An_array_gives_one_value_a_step_and_its_last_is_held() =>
        Parse("'beta': [1, 0], 'betaE': [0, 1, 0], 'mu': 0, 'gamma': 0, 'a': [1, 2, 0.5]", "'S': 1, 'E': 0, 'I': 0.5, 'R': 0", steps: 4)
            .Run().Select(step => step.State.S).ShouldBe([1, 0.5, 0.75, 0.375, 0.1875]);

    [Fact]
    public void A_dose_uses_the_gain_of_the_step_at_which_people_were_called() =>
        Parse(
            Rates + ", 'gain': [1, 0.5, 0], 'gainFrom': 1, 'rho1': 0.5, 'rho2': 0.25, 'd1': 2, 'd2': 1",
            "'S': 1, 'E': 0, 'I': 0, 'R': 0",
            steps: 5)
            .Run().Select(step => (step.FirstDose, step.SecondDose)).ShouldBe([(0, 0), (0, 0), (0, 0.125), (0, 0), (0.25, 0), (0, 0)]);

    [Fact]
    public void Simulate_warns_once_of_where_15_fails_and_S_turns_negative()
    {
        var warning = Warnings(TwoDoseCases.Case("fig3-day29")).First();
        warning.ShouldStartWith("S turns negative at step 90");
        warning.ShouldContain("(15) of Theorem 1 first fails at step 89");
        Warnings(TwoDoseCases.Case("fig3-day29")).Count(text => text.StartsWith('S')).ShouldBe(1);
        Warnings(TwoDoseCases.Case("fig2")).ShouldBeEmpty();
    }

    [Fact]
    public void Another_negative_compartment_is_traced_to_a_rate_or_to_S()
    {
        Warnings(Parse("'beta': 0, 'betaE': 0, 'mu': 1.5, 'gamma': 0", steps: 1)).ShouldHaveSingleItem().ShouldContain("a rate above 1");
        Warnings(Parse("'beta': 4, 'betaE': 0, 'mu': 0.5, 'gamma': 0", "'S': 0.5, 'E': 0, 'I': 0.5, 'R': 0", steps: 2))[^1]
            .ShouldContain("negative already");
    }

    private static List<string> Warnings(TwoDoseScenario scenario)
    {
        List<string> warnings = [];
        scenario.Simulate(warnings.Add).Count().ShouldBe(scenario.Steps + 1);
        return warnings;
    }
}
