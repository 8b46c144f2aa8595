using Epi.Reference.Models;

namespace Epi.Reference.Waning;

/// <summary>The waning model as Case 2.1 uses it: daily steps, no vaccination, no waning, and a start in people.</summary>
internal sealed record Outbreak(double Beta, double BetaE, double Mu, double Gamma, double Population, double E0, double I0)
{
    /// <summary>The paper's rates, with nobody exposed or immune at the start.</summary>
    public static Outbreak AtPaperRates(double population, double infectious)
    {
        var paper = ItalyExample.Scenario.Model;
        return new(paper.Beta, paper.BetaE, paper.Mu, paper.Gamma, population, 0, infectious);
    }

    /// <summary>
    /// Shares of the population on each day. Nothing is validated, because a numerical derivative steps just past a bound.
    /// </summary>
    public IEnumerable<Seir<double>> Run(int days)
    {
        var state = new Seir<double>(1 - (E0 + I0) / Population, E0 / Population, I0 / Population, 0);
        for (var day = 0; day < days; day++)
        {
            yield return state;
            state = WaningEquations.Step(state, Beta, BetaE, Mu, Gamma, vaccinated: 0, lost: 0);
        }
    }

    public double[] Infectious(int days) => [.. Run(days).Select(state => Population * state.I)];
}
