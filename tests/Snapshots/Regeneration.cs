using System.Runtime.CompilerServices;
using DiffEngine;

namespace Epi.Reference.Tests.Snapshots;

/// <summary>The one switch that lets tests rewrite committed files.</summary>
internal static class Regeneration
{
    public const string Advice = "If the change is meant, run `UPDATE_SNAPSHOTS=1 dotnet test` and review the diff.";

    public static bool IsOn { get; } = Environment.GetEnvironmentVariable("UPDATE_SNAPSHOTS")?.Trim() == "1";

    /// <summary>A generated document is as committed, or is rewritten if the switch is on.</summary>
    public static void ShouldBeCommittedAs(this string text, string file)
    {
        var path = Repository.PathOf(file);
        if (IsOn)
        {
            File.WriteAllText(path, text);
        }

        IsCurrent(path, text).ShouldBeTrue($"{file} is stale. {Advice}");
    }

    public static bool IsCurrent(string path, string text) => File.Exists(path) && File.ReadAllText(path).ReplaceLineEndings("\n") == text;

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
