using System.Collections.Concurrent;

namespace Commonwatt.Files;

/// <summary>
/// A folder of results. Files are written to a staging folder and moved in by <see cref="Commit"/>, so a run that fails
/// leaves an earlier result whole. Only files that the <see cref="Manifest"/> lists, and that nobody has changed since,
/// are ever replaced or deleted. Several threads may create files at once.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const int BufferSize = 1 << 16;

    private readonly string command;
    private readonly string stagingFolder;
    private readonly Manifest manifest;

    // The outermost folder that had to be made, or null if the folder was there already.
    private readonly string? outermostCreated;

    private readonly List<Manifest.Entry> earlierFiles;
    private readonly ILookup<string, string> earlierHashes;
    private readonly HashSet<string> keptNames = [];

    private readonly List<string> names = [];
    private readonly ConcurrentQueue<StagedTable> tables = [];

    /// <param name="path">The folder, which need not exist.</param>
    /// <param name="command">
    /// Whose results these are. Files that it wrote before and does not write now are removed.
    /// </param>
    public OutputFolder(string path, string command)
    {
        Location = path;
        this.command = command;
        stagingFolder = Path.Combine(path, Manifest.FileName + "-unfinished");

        try
        {
            outermostCreated = OutermostMissingFolder(path);
            Directory.CreateDirectory(path);
            manifest = new Manifest(path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot write to the folder {UserText.Quote(path)}. {exception.Message} Choose another folder."
            );
        }

        earlierFiles = manifest.Read();
        earlierHashes = earlierFiles.ToLookup(file => file.Name, file => file.Hash);
        RemoveStagingFolder();
    }

    public string Location { get; }

    /// <summary>A format in which each table is written as well as in CSV.</summary>
    public TableFormat Format { get; init; }

    /// <summary>The files written so far, relative to the folder.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>Where a file is once it has been committed.</summary>
    public string PathOf(string name) => Path.Combine(Location, name);

    /// <summary>Starts a table. Its name has no extension.</summary>
    public TableWriter CreateTable(string name, IReadOnlyList<string> header) =>
        new(CreateText(name + ".csv"), header, columnTypes => tables.Enqueue(new StagedTable(name, columnTypes)));

    public TextWriter CreateText(string name) => new StreamWriter(Create(name), bufferSize: BufferSize);

    /// <exception cref="InputException">The folder has a file of that name that is not Commonwatt's.</exception>
    public Stream Create(string name)
    {
        CheckMayReplace(name);
        lock (names)
            names.Add(name);

        var path = StagedPathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, BufferSize);
    }

    /// <summary>Leaves a file of an earlier run, which would else be removed.</summary>
    public void Keep(string name) => keptNames.Add(name);

    /// <summary>Moves the new files in, and removes those that only an earlier run of the command wrote.</summary>
    public void Commit()
    {
        if (Format != TableFormat.Csv)
        {
            foreach (var table in tables)
                CopyToFormat(table);
        }

        names.Sort(StringComparer.Ordinal);
        var newFiles = names.ConvertAll(name => new Manifest.Entry(Manifest.HashOf(StagedPathOf(name)), command, name));

        // Should the machine stop among the moves, both the old and the new files are known as ours.
        manifest.Write([.. earlierFiles, .. newFiles]);
        foreach (var name in names)
            MoveIn(name);

        var notReplaced = EarlierFilesNotReplaced();
        foreach (var file in notReplaced.Where(IsStale))
            RemoveIfOurs(file.Name);

        manifest.Write([.. notReplaced.Where(file => !IsStale(file)), .. newFiles]);
    }

    /// <summary>Commits the files but leaves them out of the manifest, so that they become the user's.</summary>
    public void HandOver()
    {
        Commit();
        manifest.Write(EarlierFilesNotReplaced());
    }

    /// <summary>Drops what was not committed, and with it any folders that were made for it.</summary>
    public void Dispose()
    {
        RemoveStagingFolder();
        manifest.Dispose();
        RemoveCreatedFoldersIfEmpty();
    }

    private static string? OutermostMissingFolder(string path)
    {
        string? outermost = null;
        for (var folder = new DirectoryInfo(path); folder is { Exists: false }; folder = folder.Parent)
            outermost = folder.FullName;

        return outermost;
    }

    private string StagedPathOf(string name) => Path.Combine(stagingFolder, name);

    private void CheckMayReplace(string name)
    {
        var path = PathOf(name);
        if (!Path.Exists(path))
            return;

        if (!IsOurs(name))
        {
            throw new InputException(
                new Place(path),
                "Commonwatt did not write this file, or it has been changed since. "
                    + "Move it away, or choose another folder."
            );
        }

        // On Windows a file that is open in a spreadsheet cannot be replaced. Better to learn that before any is.
        if (OperatingSystem.IsWindows())
            File.Open(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
    }

    /// <summary>Whether a file in the folder is just as an earlier run wrote it.</summary>
    private bool IsOurs(string name)
    {
        var path = PathOf(name);
        if (!File.Exists(path) || !earlierHashes.Contains(name))
            return false;

        return earlierHashes[name].Contains(Manifest.HashOf(path));
    }

    private void CopyToFormat(StagedTable staged)
    {
        using var copy = Create($"{staged.Name}.{Keyword.Of(Format)}");

        var csvName = staged.Name + ".csv";
        var csv = new InputFile(StagedPathOf(csvName), csvName, new DataOptions(), new Findings());
        using var table = new FinishedTable(csv, staged.ColumnTypes);

        if (Format == TableFormat.Parquet)
            ParquetCopy.Write(table, copy);
        else
            WorkbookCopy.Write(table, copy);
    }

    private void MoveIn(string name)
    {
        var path = PathOf(name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        File.Move(StagedPathOf(name), path, overwrite: true);
    }

    private List<Manifest.Entry> EarlierFilesNotReplaced() => [.. earlierFiles.ExceptBy(names, file => file.Name)];

    /// <summary>Whether a file that was not written again should go. Those of other commands stay.</summary>
    private bool IsStale(Manifest.Entry file) => file.Command == command && !keptNames.Contains(file.Name);

    private void RemoveIfOurs(string name)
    {
        if (!IsOurs(name))
            return;

        var path = PathOf(name);
        File.Delete(path);
        RemoveIfEmpty(Path.GetDirectoryName(path)!);
    }

    private void RemoveStagingFolder()
    {
        if (Directory.Exists(stagingFolder))
            Directory.Delete(stagingFolder, recursive: true);
    }

    private void RemoveCreatedFoldersIfEmpty()
    {
        if (outermostCreated is null)
            return;

        // On the way up, each path is shorter than the one before.
        var folder = new DirectoryInfo(Location);
        while (folder is not null && folder.FullName.Length >= outermostCreated.Length)
        {
            RemoveIfEmpty(folder.FullName);
            folder = folder.Parent;
        }
    }

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    /// <summary>A CSV table in the staging folder, by its name without the extension.</summary>
    private sealed record StagedTable(string Name, IReadOnlyList<ColumnType> ColumnTypes);
}
