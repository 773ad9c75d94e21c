namespace Commonwatt.Tests;

/// <summary>Where the checkout and the data beside it are.</summary>
internal static class Paths
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    public static string SharedRoot => Path.GetFullPath(Path.Combine(Root, "..", "shared"));

    /// <summary>The command, as built beside the tests.</summary>
    public static string Tool => Path.Combine(AppContext.BaseDirectory, "Commonwatt.Cli");

    public static string Example(string name) => Path.Combine(Root, "examples", name);

    /// <summary>Other people's data, which lies beside the checkout. The test is skipped where it does not.</summary>
    public static string Shared(string relative)
    {
        Assert.SkipUnless(Directory.Exists(SharedRoot), "Needs the reference data in ../shared.");
        return Path.Combine(SharedRoot, relative);
    }

    private static string FindRoot(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "Commonwatt.slnx")) ? folder.FullName : FindRoot(folder.Parent);
}
