using Epi.Reference.Claims;
using static Epi.Reference.Claims.Claim;
using static Epi.Reference.Claims.Evidence;
using static Epi.Reference.Seasonal.SeasonalCases;

namespace Epi.Reference.Seasonal;

/// <summary>The appendix: the decay of the Fourier coefficients.</summary>
internal static class DecayClaims
{
    private const string Product = "FourierSeries.Times";
    private const string Truncated =
        "The witness is certified for the balance truncated at 8 harmonics. The higher orders are estimated, not bounded.";

    public static IReadOnlyList<Claim> All { get; } =
    [
        Holds("seasonal.app1", "Appendix 1, Bessel's inequality",
            "The forcings and the periodic state are bounded, so the squares of their coefficients have a finite sum, "
            + "and the coefficients tend to 0.",
            Tested, "Forcing.Coefficient"),
        Refuted("seasonal.app2", "Appendix 1, bound on P_n",
            "No coefficient P_n of S·I exceeds S_0·I*(0), the mean of S times I at time 0.",
            Certified, Product, Impact.Wording,
            witness: "Figure 4's family at the phase π, for n = 0. The proof adds up the I_j, where it needs their sizes.",
            repair: "|P_n| ≤ P_0 ≤ S_0·max I*, which serves the rest of the appendix as well.") with
        {
            Note = Truncated,
            Quantities =
            [
                new("P_0", () => MeanOfProduct(Shifted(0, Math.PI))),
                new("its printed bound", () => PrintedBound(Shifted(0, Math.PI))),
            ],
        },
        Refuted("seasonal.app3", "Appendix 1, bound on Q_n", "No coefficient Q_n of β·S·I exceeds S_0·I*(0)·β(0).",
            Certified, Product, Impact.Wording,
            witness: "The main example with its year starting half a year later, for n = 0.",
            repair: "|Q_n| ≤ Q_0 ≤ S_0·max I*·max β, which serves the rest of the appendix as well.") with
        {
            Note = Truncated,
            Quantities =
            [
                new("Q_0", () => Shifted(Math.PI, Math.PI).Incidence[0].Real),
                new("its printed bound", () => PrintedBound(Shifted(Math.PI, Math.PI)) * Shifted(Math.PI, Math.PI).Model.Beta.At(0)),
            ],
        },
        Holds(
            "seasonal.app4",
            "Appendix 1, limits of S_n and I_n",
            "S_n falls at least like 1/n, and I_n like 1/n².",
            Tested,
            "BalanceEquations.Coefficients")
            with { Reading = "The printed β·|P_n| stands for |Q_n|, which it equals when β is constant." },
        Holds("seasonal.app5", "Appendix 1, limits of P_n and Q_n", "P_n and Q_n tend to 0.", Tested, Product)
            with { Note = "Bessel's inequality gives this at once. The sums folded into real parts are right only in the limit." },
    ];

    /// <summary>The main example's cycle, with these phases in β and V_c.</summary>
    public static SeasonalCycle Shifted(double betaPhase, double coveragePhase) =>
        (Case("fig1").Model with { Beta = Forcing.Cosine(400, 200, betaPhase), Coverage = Forcing.Cosine(0.5, 0.5, coveragePhase) })
            .FindCycle();

    private static double MeanOfProduct(SeasonalCycle cycle) => cycle.Series[0].Times(cycle.Series[2], 0)[0].Real;

    private static double PrintedBound(SeasonalCycle cycle) => cycle.Means.S * cycle.At(0).I;
}
