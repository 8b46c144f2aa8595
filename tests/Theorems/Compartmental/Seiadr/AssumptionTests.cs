using Epi.Reference.Compartmental;
using static Epi.Reference.Compartmental.SeiadrSweep;
using static Epi.Reference.Tests.Theorems.Compartmental.Seiadr.SeiadrSymbols;

namespace Epi.Reference.Tests.Theorems.Compartmental.Seiadr;

/// <summary>Assumptions 1 and 2, and the conjecture after Theorem 10, on SEIADR.</summary>
public class AssumptionTests
{
    [Fact, Claim("compartmental.ass1", Proved, Equations = "15")]
    public void Infections_and_transitions_have_the_assumed_signs()
    {
        Symbolic().Derivative(flow => flow.Infection)[E].ShouldBeAlwaysPositive();
        foreach (var k in Infected)
        {
            Symbolic(Infected).Derivative(flow => flow.Infection)[k].ShouldBe(0);
            Symbolic(Infected).Derivative(flow => !flow.Infection)[k].ShouldBe(0);
            new[] { Symbolic().Derivative(flow => flow.Infection)[k], Symbolic(k).Derivative(flow => !flow.Infection)[k] }
                .ShouldAllMeet(inflow => inflow == 0 || inflow.IsPlainlyPositive);
        }

        var transitions = Symbolic().Derivative(flow => !flow.Infection);
        Scalar.Sum(transitions[E..R]).ShouldBeAlwaysNegative();
    }

    [Fact, Claim("compartmental.ass2")]
    public void Example_8_meets_the_assumptions_of_the_threshold()
    {
        Example8.Model.ShouldMeetTheAssumptions(Example8.Printed.R0);
        WitnessMeasures.Linearized(Example8.Model).V.Inverse().Enumerate().ShouldAllMeet(entry => entry >= 0);
    }

    [Fact, Claim("compartmental.thm10.conjecture", Proved)]
    public void The_living_change_as_without_the_disease_less_its_deaths()
    {
        var (change, living) = (Symbolic().Derivative(), Symbol("S") + Symbol("E") + Symbol("I") + Symbol("A") + Symbol("R"));
        (change[S] + change[E] + change[I] + change[A] + change[R])
            .ShouldBe(Symbol("b1") - Symbol("b2") * living - Symbol("alpha") * Symbol("I"));
    }

    [Fact, Claim("compartmental.thm10.conjecture")]
    public void With_the_corpses_counted_the_total_at_first_outgrows_the_disease_free_one()
    {
        var withoutDisease = Symbol("b1") - Symbol("b2") * (Symbol("S") + Symbol("I") + Symbol("R"));
        (Scalar.Sum(Symbolic(E, A, D).Derivative()) - withoutDisease).ShouldBeAlwaysPositive();
    }
}
