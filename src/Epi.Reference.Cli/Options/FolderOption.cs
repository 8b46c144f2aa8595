using System.CommandLine;

namespace Epi.Reference.Cli.Options;

/// <summary><c>--out DIR</c>.</summary>
internal sealed class FolderOption : Option<string>
{
    public FolderOption(string standard)
        : base("--out")
    {
        Description = "The folder to write to.";
        HelpName = "DIR";
        DefaultValueFactory = _ => standard;
    }

    /// <summary>The folder's path, checked before any long work begins.</summary>
    public string Folder(ParseResult parsed) => parsed.GetRequiredValue(this) switch
    {
        var path when string.IsNullOrWhiteSpace(path) => throw new InputException("--out is empty. Name a folder."),
        var path when File.Exists(path) => throw new InputException($"--out is {path}, which is a file. Name a folder."),
        var path => path,
    };
}
