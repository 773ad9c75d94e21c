namespace Commonwatt.Tests;

/// <summary>Each folder of results/ holds a command and what the release made of it, which must stay so.</summary>
public class ReleasedResultTests
{
    private const string CommandFile = "command.txt";
    private const string PrintedFile = "stdout.json";
    private const string HeaderExtension = ".header";

    public static TheoryData<string> Recordings =>
        [.. Directory.GetDirectories(ReleasedFiles.PathOf("results")).Select(Path.GetFileName)];

    [Theory]
    [MemberData(nameof(Recordings))]
    public void A_command_still_gives_its_released_results(string recording)
    {
        var folder = ReleasedFiles.PathOf($"results/{recording}");
        var resultNames = ResultNames(folder);
        using var scratch = new Scratch();

        Repeat(folder, scratch);

        Assert.NotEmpty(resultNames);
        Assert.All(resultNames, name => Breaks(folder, name, scratch).MustBeNone());
    }

    private static List<string> ResultNames(string folder)
    {
        var files = Directory.GetFiles(folder, "*", SearchOption.AllDirectories);
        var names = files.Select(file => Path.GetRelativePath(folder, file));
        return [.. names.Where(name => name != CommandFile)];
    }

    /// <summary>Runs the recorded command, and keeps what it prints beside the files that it writes.</summary>
    private static void Repeat(string folder, Scratch scratch)
    {
        var words = File.ReadAllText(Path.Combine(folder, CommandFile)).Trim().Split(' ');
        var arguments = words.Select(WithFullPath).ToList();
        var writesFiles = words[0] is not ("clear" or "inspect");
        if (writesFiles)
            arguments.AddRange("--out", scratch.Out);

        var printed = Scratch.Command([.. arguments]).Succeeds().Out;

        // The release was given relative paths, and printed them as they were.
        var withRelativePaths = printed.Replace($"{ReleasedFiles.Root}/", "");
        scratch.With(Path.Combine(scratch.Out, PrintedFile), withRelativePaths);
    }

    private static string WithFullPath(string word) =>
        word.StartsWith("inputs/", StringComparison.Ordinal) ? ReleasedFiles.PathOf(word) : word;

    private static IEnumerable<string> Breaks(string folder, string name, Scratch scratch)
    {
        var released = File.ReadAllText(Path.Combine(folder, name));
        return Path.GetExtension(name) switch
        {
            ".csv" => ResultBreaks.InTable(released, scratch.Result(name)),
            ".json" => ResultBreaks.InJson(released, scratch.Result(name)),
            HeaderExtension => ResultBreaks.InHeader(released, scratch.Result(name[..^HeaderExtension.Length])),
            _ => [$"There is no way to compare {name}."],
        };
    }
}
