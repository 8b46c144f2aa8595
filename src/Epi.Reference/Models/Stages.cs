namespace Epi.Reference.Models;

/// <summary>What the discrete models share: an exposed stage and an infectious one, both of which infect.</summary>
internal static class Stages
{
    /// <summary>
    /// The infections that one case causes. Unlike the papers' closed forms, it also takes a stage that is never left or never reached.
    /// </summary>
    public static double ReproductionNumber(double beta, double betaE, double mu, double gamma, double susceptible)
    {
        double During(double transmission, double exit) => transmission * susceptible is not 0 and var rate ? rate / exit : 0;
        return During(betaE, mu) + (mu > 0 ? During(beta, gamma) : 0);
    }
}
