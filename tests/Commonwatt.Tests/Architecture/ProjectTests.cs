using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>What each project may depend on.</summary>
public class ProjectTests
{
    [Theory]
    [InlineData("Commonwatt")]
    [InlineData("Commonwatt.Files", "Commonwatt")]
    [InlineData("Commonwatt.Ledger", "Commonwatt")]
    [InlineData("Commonwatt.Reports", "Commonwatt")]
    [InlineData("Commonwatt.Server", "Commonwatt", "Commonwatt.Files", "Commonwatt.Ledger", "Commonwatt.Reports")]
    public void Arrows_point_only_toward_the_library(string project, params string[] allowed)
    {
        var references = Assembly.Load(project).GetReferencedAssemblies().Select(reference => reference.Name);

        var ownProjects = references.Where(name => name.StartsWith("Commonwatt", StringComparison.Ordinal));

        Assert.Equal(allowed, ownProjects.Order());
    }

    [Theory]
    [InlineData("files", @"^System\.IO\.")]
    [InlineData("the console", @"^System\.Console")]
    [InlineData("the network", @"^System\.Net\.")]
    [InlineData("a clock", @"^System\.(TimeProvider|Diagnostics\.Stopwatch)|SystemClock|^get_(Now|UtcNow|Today)$")]
    public void The_library_does_not_touch(string what, string pattern)
    {
        var used = NamesUsedBy(typeof(Community).Assembly);

        var forbidden = used.Where(name => Regex.IsMatch(name, pattern)).ToList();

        Assert.True(forbidden.Count == 0, $"The library touches {what}: {string.Join(", ", forbidden)}");
    }

    /// <summary>The outside types that an assembly refers to, by full name, and the outside members, by name.</summary>
    private static List<string> NamesUsedBy(Assembly assembly)
    {
        using var file = new PEReader(File.OpenRead(assembly.Location));
        var metadata = file.GetMetadataReader();

        var types = metadata
            .TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}");
        var members = metadata
            .MemberReferences.Select(metadata.GetMemberReference)
            .Select(member => metadata.GetString(member.Name));

        return [.. types, .. members];
    }
}
