using Epi.Reference.Compartmental;
using Epi.Reference.Models;
using Epi.Reference.Numerics;
using static Epi.Reference.Tests.Unit.Compartmental.Sketch;

namespace Epi.Reference.Tests.Unit.Compartmental;

/// <summary>A large model is analysed on several threads, and with a shortcut for its conserved totals.</summary>
public sealed class LargeModelTests
{
    // Equal groups of SIR that mix evenly, so that the whole behaves like one group.
    private const int Groups = 43;
    private const double People = 1e5;
    private const double Beta = 1e-7;
    private const double Gamma = 0.2;
    private const double DeathRate = 1e-4;

    [Theory]
    [InlineData("b*n", 0)]
    [InlineData("b*(S# + I# + R#)", Groups)]
    public void Equal_groups_have_the_threshold_and_the_equilibria_of_one_group(string births, int totals)
    {
        var model = Model(
            string.Join(' ', ForEachGroup("S# I#* R#")),
            FormattableString.Invariant($"n={People} beta={Beta} gamma={Gamma} b={DeathRate}"),
            [
                .. ForEachGroup($"> S#: {births}"), .. ForEachGroup($"S# >> I#: beta*S#*({string.Join(" + ", ForEachGroup("I#"))})"),
                .. ForEachGroup("I# > R#: gamma*I#"), .. ForEachGroup("S# I# R#").SelectMany(Deaths),
            ]);
        int[] all = [.. Enumerable.Range(0, model.Compartments.Count)];
        LargeJobs.IsLarge(all.Length).ShouldBeTrue();
        ConservedTotals.Find(model, all, Groups * People).Count.ShouldBe(totals);

        var analysis = model.Analyze(initial: string.Join(' ', ForEachGroup("S#=99999 I#=1 R#=0")));
        const double r0 = Beta * Groups * People / (Gamma + DeathRate);
        const double infectious = People * (1 - 1 / r0) * DeathRate / (Gamma + DeathRate);
        double[] endemicGroup = [People / r0, infectious, Gamma * infectious / DeathRate];
        analysis.R0.ShouldBeNear(r0);
        analysis.Elasticities.ShouldNotBeNull()["beta"].ShouldBeNear(1);
        analysis.DiseaseFree.ShouldNotBeNull().Stability.ShouldBe(Stability.Unstable);
        analysis.EndemicStates.ShouldHaveSingleItem().ShouldBeAt(Stability.Stable, [.. all.Select(k => endemicGroup[k % 3])]);
    }

    private static IEnumerable<string> ForEachGroup(string text) =>
        Enumerable.Range(0, Groups).Select(group => text.Replace("#", $"{group}", StringComparison.Ordinal));
}
