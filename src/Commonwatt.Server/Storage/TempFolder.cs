using System.Text.RegularExpressions;

namespace Commonwatt.Server;

internal sealed partial class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("commonwatt").FullName;

    /// <summary>The path of a file within it, whose folder is made.</summary>
    public string this[string name]
    {
        get
        {
            var path = System.IO.Path.Combine(Path, InputFile.Confined(name));
            Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
            return path;
        }
    }

    /// <summary>A file that is gone once it is closed.</summary>
    public static FileStream File() =>
        new(
            System.IO.Path.GetTempFileName(),
            FileMode.Create,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose
        );

    /// <summary>Reads from such a folder. Errors name neither its path, nor lines of files that the server wrote and its user never saw.</summary>
    public static T Read<T>(Func<T> read, bool isUsers = false)
    {
        try
        {
            return read();
        }
        catch (InputException exception)
        {
            throw new InputException([
                .. exception
                    .Problems.Select(problem => isUsers ? problem : OwnFile().Replace(problem, ""))
                    .Select(problem =>
                        Missing().Replace(problem, "there is no such file. Upload it, or correct its name.")
                    ),
            ]);
        }
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);

    [GeneratedRegex(@"^(community\.toml|members\.csv)(, line \d+)?: | Add a line such as .*")]
    private static partial Regex OwnFile();

    [GeneratedRegex("there is no file \".*")]
    private static partial Regex Missing();
}
