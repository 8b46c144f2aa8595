using System.Text.Json.Nodes;

namespace Epi.Reference.Tests.Unit.Tool;

public sealed class AnalyzeTests : IDisposable
{
    private const string Rates = "'beta': 0.5, 'betaE': 0, 'mu': 0.5, 'gamma': 0.25";

    // A closed form is a few operations on numbers near 1.
    private const double Rounding = 1e-14;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_endemic_case_has_both_equilibria()
    {
        var json = Analyze(Example("case1.6"));

        // R₀ = β/γ + βᵉ/μ = 4 + 4, so β_c = β/8 and the endemic S is 1/8.
        ((double)json["r0"]!).ShouldBe(8, Rounding);
        ((double)json["betaC"]!).ShouldBe(0.25, Rounding);
        ((double)json["endemic"]!["state"]!["S"]!).ShouldBe(0.125, Rounding);
        ((bool)json["endemic"]!["stable"]!).ShouldBeTrue();
        ((bool)json["diseaseFree"]!["stable"]!).ShouldBeFalse();
        ((double)json["diseaseFree"]!["dominantRoot"]!["re"]!).ShouldBeGreaterThan(1);
        ToolRun.Of("analyze", Example("case1.6")).Succeeded().Out.ShouldContain("Endemic equilibrium: stable\n  S              0.125\n");
    }

    [Fact]
    public void A_marginal_point_is_not_called_stable()
    {
        var json = Analyze(Example("witness-ringing"));
        ((bool)json["diseaseFree"]!["stable"]!).ShouldBeFalse();
        ((string?)json["diseaseFree"]!["stability"]).ShouldBe("marginal");
        json.AsObject().ShouldContain(field => field.Key == "endemic" && field.Value == null);
    }

    [Fact]
    public void A_refuted_theorem_whose_hypotheses_hold_comes_with_a_caution_and_its_repair_does_not()
    {
        var json = Analyze(Example("witness-ringing"));
        ((bool)Theorem(json, "Theorem 2")["applies"]!).ShouldBeTrue();
        ((string)Theorem(json, "Theorem 2")["caution"]!).ShouldContain("refuted");
        ToolRun.Of("analyze", Example("witness-ringing")).Out.ShouldContain("caution: This result is refuted");

        var repair = Theorem(Analyze(Example("case1.3")), "Theorem 2, repaired");
        ((bool)repair["applies"]!).ShouldBeTrue();
        repair["caution"].ShouldBeNull();
    }

    [Fact]
    public void A_hypothesis_that_fails_later_gives_its_step()
    {
        // With no vaccination, Condition 3 fails as soon as the starting R wanes: after d1 steps.
        var path =
            _scratch.Scenario($"{Rates}, 'law': 'constant', 'a': 0.01, 'd1': 5, 'd2': 0", "'S': 0.5, 'E': 0, 'I': 0, 'R': 0.5", steps: 20);
        var condition = Theorem(Analyze(path), "Theorem 1")["hypotheses"]!.AsArray().Single(each => each!["step"] is not null)!;
        ((int)condition["step"]!).ShouldBe(5);
        ToolRun.Of("analyze", path).Out.ShouldContain("fails at step 5: Condition 3");
    }

    [Theory]
    [InlineData("0.99", 2, "fully susceptible")] // A closed model's disease-free state is not zeros.
    [InlineData("1", 2.02, "adds up to 1.01")] // Seeds on top of a full population scale the threshold.
    public void The_threshold_follows_the_total_and_a_note_gives_the_rule(string susceptible, double r0, string note)
    {
        var json = Analyze(_scratch.Scenario(Rates, $"'S': {susceptible}, 'E': 0, 'I': 0.01, 'R': 0"));
        ((double)json["r0"]!).ShouldBe(r0, Rounding);
        ((double)json["betaC"]!).ShouldBe(0.5 / r0, Rounding);
        json["notes"]!.ToJsonString().ShouldContain(note);
    }

    [Fact]
    public void An_infinite_number_is_null()
    {
        Analyze(_scratch.Scenario($"{Rates}, 'gain': 0.1")).AsObject().ShouldContain(field => field.Key == "betaC" && field.Value == null);
        Analyze(_scratch.Scenario("'beta': 0.5, 'betaE': 0, 'mu': 0.5, 'gamma': 0")).AsObject()
            .ShouldContain(field => field.Key == "r0" && field.Value == null);
    }

    private static string Example(string name) => Repository.PathOf($"examples/waning/{name}.json");

    private static JsonNode Analyze(string path) => ToolRun.Of("analyze", path, "--format", "json").Json;

    private static JsonNode Theorem(JsonNode json, string name) =>
        json["theorems"]!.AsArray().Single(theorem => (string?)theorem!["name"] == name)!;
}
