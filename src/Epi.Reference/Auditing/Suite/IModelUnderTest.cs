using Epi.Reference.Models;

namespace Epi.Reference.Auditing;

/// <summary>Your own implementation of a model, for <see cref="AuditSuite"/> to check.</summary>
public interface IModelUnderTest
{
    /// <summary>
    /// Every row from time 0, with the values in the scenario's order of compartments; or null if you do not support this scenario.
    /// </summary>
    /// <param name="scenario">Cast it to its model's type, such as <see cref="Waning.WaningScenario"/>, to read its parameters.</param>
    IEnumerable<TrajectoryRow>? Simulate(Scenario scenario);
}
