namespace Epi.Reference.Tests.Support;

/// <summary>The checkout that the tests run in.</summary>
internal static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    private static string Find(DirectoryInfo? folder) =>
        folder is null ? throw new DirectoryNotFoundException("The tests must run inside the checkout, below Reference.sln.")
        : File.Exists(Path.Combine(folder.FullName, "Reference.sln")) ? folder.FullName
        : Find(folder.Parent);
}
