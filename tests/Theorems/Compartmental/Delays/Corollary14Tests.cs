using System.Numerics;
using Epi.Reference.Compartmental;
using MathNet.Numerics.LinearAlgebra;
using static Epi.Reference.Compartmental.DelayWitnesses;

namespace Epi.Reference.Tests.Theorems.Compartmental.Delays;

/// <summary>Corollary 14: commensurate delays.</summary>
public class Corollary14Tests
{
    [Fact, Claim("compartmental.cor14.stab", Equations = "43")]
    public void With_commensurate_delays_the_sum_decides_and_equation_43_follows()
    {
        foreach (var c in DelayCase.Where(c => c.System.F.RowCount < 3).Take(16))
        {
            var system = new InfectiveSystem([.. c.System.Terms.Select((term, i) => term with { Delay = 0.8 * i })]);
            var stable = DelayCase.IsStable(c.Conditions.Total);
            (system.Growth() < 0).ShouldBe(stable);
            if (stable)
            {
                new DelayConditions(system).Crossings().ShouldBeEmpty();
                Enumerable.Range(0, 9).Select(k => Complex.FromPolarCoordinates(k / 8.0, k)).ShouldAllMeet(z =>
                    system.Terms.Select(term => term.A.ToComplex()).Reverse().Aggregate((sum, a) => sum * z + a)
                        .Evd().EigenValues.All(s => s.Real < 0));
            }
        }
    }

    [Fact, Claim("compartmental.cor14.delays", Equations = "43")]
    public void The_printed_delay_is_imaginary_and_the_corrected_one_gives_a_root()
    {
        var crossing = new DelayConditions(Growing).Crossings().ShouldHaveSingleItem();
        var printed = -Complex.Log(crossing.Z) / crossing.Frequency;
        printed.Real.ShouldRoundTo("0.000000");
        printed.Imaginary.ShouldRoundTo("-0.604600");
        crossing.Delay.ShouldRoundTo("3.022998940");
        (Growing.Stretched(crossing.Delay).Turned(crossing.Frequency, 0)[0, 0] - new Complex(0, crossing.Frequency)).Magnitude
            .ShouldBeLessThan(1e-12);
    }
}
