using System.Runtime.CompilerServices;
using DiffEngine;

namespace Epi.Reference.Tests.Snapshots;

/// <summary>The one switch that lets tests rewrite committed files.</summary>
internal static class Regeneration
{
    public const string Advice = "If the change is meant, run `UPDATE_SNAPSHOTS=1 dotnet test` and review the diff.";

    public static bool IsOn { get; } = Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS")?.Trim() == "1";

    [ModuleInitializer]
    internal static void ConfigureVerify()
    {
        DiffRunner.Disabled = true;
        if (IsOn)
        {
            VerifierSettings.AutoVerify(includeBuildServer: true);
        }
    }
}
