namespace Commonwatt.Files;

/// <summary>A file to read, with the name that messages give it and the findings that they go to.</summary>
internal sealed record InputFile(string Path, string Name, DataOptions Options, Findings Findings)
{
    public Place Place => new(Name);

    public bool Exists => File.Exists(Path);

    /// <summary>A file of a folder. Its name may differ in letter case, as it may on Windows.</summary>
    public static InputFile In(string folder, string name, DataOptions options, Findings findings)
    {
        var path = System.IO.Path.Combine(folder, name);
        var otherCase =
            File.Exists(path) || !Directory.Exists(folder)
                ? null
                : Directory
                    .EnumerateFiles(folder)
                    .Order(StringComparer.Ordinal)
                    .FirstOrDefault(file =>
                        System.IO.Path.GetFileName(file).Equals(name, StringComparison.OrdinalIgnoreCase)
                    );
        return new InputFile(otherCase ?? path, name, options, findings);
    }

    /// <summary>A name from someone who must not reach the machine's other files.</summary>
    public static string Confined(string name) =>
        name.Length is 0 or > 200
        || System.IO.Path.IsPathRooted(name)
        || name.Contains(':')
        || name.Any(char.IsControl)
        || name.Split('/', '\\').Contains("..")
            ? throw new InputException(
                $"The name {UserText.Quote(name)} leads outside the case's folder. Use a plain name."
            )
            : name;

    public byte[] Head(int most)
    {
        using var stream = Open();
        var head = new byte[Math.Min(most, stream.Length)];
        stream.ReadExactly(head);
        return head;
    }

    public FileStream Open()
    {
        try
        {
            // A spreadsheet that has the file open must not keep us from reading it.
            var stream = new FileStream(
                Path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                bufferSize: 0
            );
            if (stream.CanSeek && stream.Length > 0)
                return stream;
            var problem = stream.CanSeek
                ? "the file is empty. Save or download it again."
                : "this is a pipe or a device. Save its content to a file.";
            stream.Dispose();
            throw new InputException(Place, problem);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Place,
                Exists ? $"the file cannot be read. {exception.Message}"
                    : Directory.Exists(Path) ? "this is a folder. Name a file."
                    : $"there is no file {UserText.Quote(Path)}. Add it, or correct the name."
            );
        }
    }
}
