using Epi.Reference.Seasonal;

namespace Epi.Reference.Auditing;

/// <summary>β(t) or V_c(t), with the parameters and the mistakes that its shape allows.</summary>
internal sealed class AuditedForcing(string name, Forcing forcing)
{
    private readonly bool _isStepped = forcing.Switches.Count > 0;

    private string Name => name;

    private bool IsWave => !_isStepped && !forcing.IsConstant;

    private double Mean => forcing.Mean;

    private double Amplitude => 2 * forcing.Coefficient(1).Magnitude;

    private double Phase => forcing.Coefficient(1).Phase;

    /// <summary>Each mistake in both waves, and in either alone.</summary>
    public static IEnumerable<Suspect> Suspects(params AuditedForcing[] forcings)
    {
        AuditedForcing[] waves = [.. forcings.Where(forcing => forcing.IsWave)];
        (string What, string Setting, Func<AuditedForcing, double> Value)[] mistakes =
        [
            ("has sin for cos", "phase", wave => wave.Phase - Math.PI / 2),
            ("has the wrong sign of the phase", "phase", wave => -wave.Phase),
            ("leaves 2π out of the cosine", "pace", _ => 1 / Math.Tau),
            ("has π for 2π", "pace", _ => 0.5),
            ("leaves out the seasons", "amplitude", _ => 0),
            ("multiplies the amplitude by the mean", "amplitude", wave => wave.Amplitude * wave.Mean),
        ];
        return
            from mistake in mistakes
            from chosen in waves.Select(wave => new[] { wave }).Concat(waves.Length > 1 ? [waves] : [])
            let names = string.Join(" and ", chosen.Select(wave => wave.Name))
            select new Suspect(
                MistakeKind.Parameter,
                $"The program {mistake.What} in {names}. The scenario has mean + amplitude·cos(2π·t/period + phase).",
                variant => chosen.Aggregate(variant, (trial, wave) => trial.With($"{wave.Name}.{mistake.Setting}", mistake.Value(wave))),
                names);
    }

    public IEnumerable<(string Name, double Value)> Parameters() =>
        forcing.IsConstant ? [(name, Mean)]
        : _isStepped ? [($"{name}.low", forcing.Range.Least), ($"{name}.high", forcing.Range.Greatest)]
        : [($"{name}.mean", Mean), ($"{name}.amplitude", Amplitude), ($"{name}.phase", Phase)];

    /// <summary>The value, from the time and the middle of the step, both in periods.</summary>
    public Func<double, double, double> Under(Variant variant)
    {
        double[] values = [.. Parameters().Select(parameter => variant.Value(parameter.Name, parameter.Value))];
        if (!IsWave)
        {
            var least = forcing.Range.Least;
            return (_, midstep) => values.Length == 1 || forcing.At(midstep) == least ? values[0] : values[1];
        }

        // Amplitude and phase are those of the first harmonic; the higher ones keep their shape.
        var (mean, scale) = (Mean, Amplitude == 0 ? 1 : values[1] / Amplitude);
        var (pace, shift) = (variant.Value($"{name}.pace", 1), (values[2] - Phase) / Math.Tau);
        return (time, _) => values[0] + scale * (forcing.At(pace * time + shift) - mean);
    }
}
