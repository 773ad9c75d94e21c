namespace Commonwatt.Tests;

/// <summary>Finds the files that version 0.1.0 wrote. README.md, beside them, says what each one is.</summary>
internal static class ReleasedFiles
{
    public static string Root { get; } = Path.Combine(Paths.Root, "tests", "Commonwatt.Tests", "Released");

    public static string PathOf(string name) => Path.GetFullPath(name, Root);

    public static string Read(string name) => File.ReadAllText(PathOf(name));
}
