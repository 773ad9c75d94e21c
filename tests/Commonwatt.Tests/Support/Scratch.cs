using System.Text;
using System.Text.Json.Nodes;
using Commonwatt.Cli;

namespace Commonwatt.Tests;

/// <summary>A temporary folder in which to build a case and run commands.</summary>
internal sealed class Scratch : IDisposable
{
    public const string Settings = "time_zone = \"Europe/Madrid\"\n[grid]\nbuy_price = 0.30\nsell_price = 0.10\n";

    public string Root { get; } = Directory.CreateTempSubdirectory("commonwatt").FullName;

    /// <summary>The folder that <see cref="Run"/> writes its results to.</summary>
    public string Out => this["out"];

    /// <summary>The full path of a file in the folder.</summary>
    public string this[string name] => Path.Combine(Root, name);

    /// <summary>Two members for two hours. In the first, b has 2 kWh to spare and a needs 3.</summary>
    public static Scratch SmallCase() =>
        new Scratch()
            .With("community.toml", Settings)
            .With("members.csv", "id\na\nb\n")
            .With("consumption.csv", "start,a,b\n2025-06-01T12:00,3,1\n2025-06-01T13:00,1,1\n")
            .With("generation.csv", "start,b\n2025-06-01T12:00,3\n2025-06-01T13:00,0\n");

    public static Scratch CopyOf(string folder)
    {
        var copy = new Scratch();
        foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories))
            copy.With(Path.GetRelativePath(folder, file), File.ReadAllBytes(file));

        return copy;
    }

    /// <summary>Runs a <c>commonwatt</c> command in this process.</summary>
    public static Outcome Command(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();

        var code = App.Run(args, new Terminal(output, error, Animated: false, CancellationToken.None));
        return new Outcome(code, output.ToString(), error.ToString());
    }

    public Scratch With(string name, string text) => With(name, Encoding.UTF8.GetBytes(text));

    public Scratch With(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllBytes(this[name], bytes);
        return this;
    }

    public Scratch Without(params string[] names)
    {
        foreach (var name in names)
            File.Delete(this[name]);

        return this;
    }

    /// <summary>Runs <c>commonwatt run</c> on the folder.</summary>
    public Outcome Run(params string[] options) => Command(["run", Root, "--out", Out, .. options]);

    /// <summary>Settles the folder through the library, and writes nothing.</summary>
    public Settlement Settle(params string[] settings)
    {
        var loaded = CaseFolder.Load(Root, settings);
        return loaded.Community.Settle(loaded.Design);
    }

    public string Result(string name) => File.ReadAllText(Path.Combine(Out, name));

    public JsonNode Summary() => JsonNode.Parse(Result("summary.json"));

    /// <summary>The rows of a result that has no quoted cells.</summary>
    public List<Row> Rows(string name)
    {
        var lines = Result(name).TrimEnd('\n').Split('\n').Select(line => line.Split(',')).ToList();
        var header = lines[0];
        return [.. lines.Skip(1).Select(cells => new Row(header.Zip(cells).ToDictionary()))];
    }

    /// <summary>Every result file's bytes, by its name.</summary>
    public Dictionary<string, byte[]> Snapshot() =>
        Directory
            .GetFiles(Out, "*", SearchOption.AllDirectories)
            .ToDictionary(file => Path.GetRelativePath(Out, file), File.ReadAllBytes);

    public void Dispose() => Directory.Delete(Root, recursive: true);
}
