using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace Commonwatt.Tests;

public class ArchitectureTests
{
    [Theory]
    [InlineData("Commonwatt", "")]
    [InlineData("Commonwatt.Files", "Commonwatt")]
    [InlineData("Commonwatt.Ledger", "Commonwatt")]
    [InlineData("Commonwatt.Reports", "Commonwatt")]
    [InlineData("Commonwatt.Server", "Commonwatt Commonwatt.Files Commonwatt.Ledger Commonwatt.Reports")]
    public void Arrows_point_only_toward_the_library(string project, string allowed) =>
        Assert.Equal(
            allowed,
            string.Join(
                ' ',
                Assembly
                    .Load(project)
                    .GetReferencedAssemblies()
                    .Select(other => other.Name)
                    .Where(name => name.StartsWith("Commonwatt", StringComparison.Ordinal))
                    .Order()
            )
        );

    [Fact]
    public void The_library_touches_no_files_console_network_or_clock()
    {
        using var file = new PEReader(File.OpenRead(typeof(Community).Assembly.Location));
        var metadata = file.GetMetadataReader();
        var used = metadata
            .TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")
            .Concat(
                metadata.MemberReferences.Select(member => metadata.GetString(metadata.GetMemberReference(member).Name))
            );
        Assert.All(used, name =>
            Assert.DoesNotMatch(
                @"^System\.(IO\.|Net\.|Console|TimeProvider|Diagnostics\.Stopwatch)|SystemClock|^get_(Now|UtcNow|Today)$",
                name
            )
        );
    }
}
