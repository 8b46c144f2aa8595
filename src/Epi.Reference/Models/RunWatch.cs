namespace Epi.Reference.Models;

/// <summary>Watches the rows of a discrete run: stops it when it blows up, and warns once of each compartment that turns negative.</summary>
internal sealed class RunWatch(Action<string>? warn)
{
    private readonly bool[] _warned = new bool[Seir.Names.Count];

    /// <summary>The row for this state. <paramref name="cause"/> explains, for a compartment's name, why it turned negative.</summary>
    public TrajectoryRow Row(int step, Seir<double> state, Func<string, string> cause)
    {
        var values = state.ToArray();
        for (var k = 0; k < values.Length; k++)
        {
            if (!double.IsFinite(values[k]))
            {
                throw new ComputationException(
                    $"The run blows up: {Seir.Names[k]} is no longer finite at step {step}. Rates must be small for one step, and "
                    + "with head counts beta and betaE must be divided by the population. `epiref analyze` names the hypothesis that fails.");
            }

            if (values[k] < 0 && !_warned[k])
            {
                _warned[k] = true;
                warn?.Invoke($"{Seir.Names[k]} turns negative at step {step} ({values[k].Show()}), and is not clamped. {cause(Seir.Names[k])}");
            }
        }

        return new(step, values);
    }
}
