using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Commonwatt.Tests;

/// <summary>
/// The floors of a project's folders. A project is one namespace, so only its source tells which folder uses which:
/// the compiler resolves every name, and the folder that declares it is compared with the folder that uses it.
/// </summary>
/// <param name="floors">The folders on each floor, from the lowest up.</param>
internal sealed class FloorPlan(params string[][] floors)
{
    private const string ImplicitUsings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        """;

    /// <summary>The folders that may use a neighbour on their own floor.</summary>
    public (string From, string To)[] Sideways { get; init; } = [];

    /// <summary>The source files of a project under <c>src</c>, each by its path within the project.</summary>
    public static Dictionary<string, string> SourcesOf(string project)
    {
        var root = Path.Combine(Paths.Root, "src", project);
        return Directory
            .GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(root, file).Replace('\\', '/'), File.ReadAllText);
    }

    /// <summary>A line for each folder without a floor, and for each use that the floors do not allow.</summary>
    public List<string> Breaches(string project, Dictionary<string, string> sources)
    {
        var unplaced = sources.Keys.Where(path => FloorOf(FolderOf(path)) < 0).ToList();
        if (unplaced.Count > 0)
            return [.. unplaced.Select(path => $"{path} is on no floor")];

        var compilation = Compile(project, sources);
        return [.. compilation.SyntaxTrees.SelectMany(file => BreachesIn(file, compilation)).Distinct()];
    }

    private static string FolderOf(string path) => path.Split('/')[0];

    private static CSharpCompilation Compile(string project, Dictionary<string, string> sources)
    {
        var files = sources
            .Select(source => CSharpSyntaxTree.ParseText(source.Value, path: source.Key))
            .Append(CSharpSyntaxTree.ParseText(ImplicitUsings));
        var assemblies = ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES"))
            .Split(Path.PathSeparator)
            .Where(path => Path.GetFileNameWithoutExtension(path) != project)
            .Select(path => MetadataReference.CreateFromFile(path));
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true);
        var compilation = CSharpCompilation.Create(project, files, assemblies, options);

        // A name that did not resolve would be an arrow that goes unseen.
        Assert.Empty(compilation.GetDiagnostics().Where(IsError));
        return compilation;
    }

    private static bool IsError(Diagnostic diagnostic)
    {
        // The body of a generated regular expression is missing, as no source generator runs here.
        const string PartialMemberWithoutBody = "CS8795";
        return diagnostic.Severity == DiagnosticSeverity.Error && diagnostic.Id != PartialMemberWithoutBody;
    }

    private IEnumerable<string> BreachesIn(SyntaxTree file, Compilation compilation)
    {
        var model = compilation.GetSemanticModel(file);
        var names = file.GetRoot()
            .DescendantNodes()
            .Where(node => node is SimpleNameSyntax or ImplicitObjectCreationExpressionSyntax);

        foreach (var name in names)
        {
            var symbol = model.GetSymbolInfo(name).Symbol;
            if (symbol is null or INamespaceSymbol || HomeOf(symbol) is not { } home)
                continue;

            if (!MayUse(FolderOf(file.FilePath), home))
                yield return $"{file.FilePath} uses {symbol.Name} of {home}";
        }
    }

    /// <summary>
    /// The folder that declares a symbol, or null if another project does. A partial type is at home in the lowest of
    /// its folders, and each of its members where that member is written.
    /// </summary>
    private string HomeOf(ISymbol symbol) =>
        symbol
            .Locations.Where(location => location.IsInSource)
            .Select(location => FolderOf(location.SourceTree.FilePath))
            .MinBy(FloorOf);

    private bool MayUse(string from, string to) =>
        from == to || FloorOf(to) < FloorOf(from) || (FloorOf(to) == FloorOf(from) && Sideways.Contains((from, to)));

    private int FloorOf(string folder) => Array.FindIndex(floors, floor => floor.Contains(folder));
}
