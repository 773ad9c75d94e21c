using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Text;

namespace Commonwatt.Files;

/// <summary>
/// A folder of results. Files are written aside and moved in by <see cref="Commit"/>, so a run that fails leaves an
/// earlier result whole. A manifest holds the hash of each file written: no other file is ever replaced or deleted.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    private const string ManifestName = ".commonwatt";
    private readonly string command,
        staging;
    private readonly string? created;

    // Held open without sharing, which also keeps two runs out of one folder.
    private readonly FileStream manifest;
    private readonly List<Entry> earlier;
    private readonly ILookup<string, string> hashes;
    private readonly List<string> names = [];
    private readonly HashSet<string> kept = [];
    private readonly ConcurrentQueue<(string Name, IReadOnlyList<CellKind> Kinds)> tables = [];

    /// <param name="path">The folder, which need not exist.</param>
    /// <param name="command">Whose results these are. Files that it wrote before and does not write now are removed.</param>
    public OutputFolder(string path, string command)
    {
        (Location, this.command, staging) = (path, command, Path.Combine(path, ManifestName + "-unfinished"));
        try
        {
            for (var folder = new DirectoryInfo(path); folder is { Exists: false }; folder = folder.Parent)
                created = folder.FullName;
            Directory.CreateDirectory(path);
            manifest = new FileStream(
                Path.Combine(path, ManifestName),
                FileMode.OpenOrCreate,
                FileAccess.ReadWrite,
                FileShare.None
            );
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                $"Cannot write to the folder {UserText.Quote(path)}. {exception.Message} Choose another folder."
            );
        }

        using var reader = new StreamReader(manifest, leaveOpen: true);
        earlier = [.. reader.ReadToEnd().Split('\n').Select(Entry.Parse).OfType<Entry>()];
        hashes = earlier.ToLookup(entry => entry.Name, entry => entry.Hash);
        RemoveStaging();
    }

    public string Location { get; }

    /// <summary>A format in which each table is written as well.</summary>
    public TableFormat Format { get; init; }

    /// <summary>The files written so far, relative to the folder.</summary>
    public IReadOnlyList<string> Names => names;

    public Stream Create(string name)
    {
        CheckIsOurs(name);
        lock (names)
            names.Add(name);
        var path = Path.Combine(staging, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path)!);
        return new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, bufferSize: 1 << 16);
    }

    public TextWriter CreateText(string name) => new StreamWriter(Create(name), bufferSize: 1 << 16);

    public TableWriter CreateTable(string name, IReadOnlyList<string> header) =>
        new(CreateText(name + ".csv"), header, kinds => tables.Enqueue((name, kinds)));

    /// <summary>Leaves a file of an earlier run, which would else be removed.</summary>
    public void Keep(string name) => kept.Add(name);

    public void Commit()
    {
        foreach (var (name, kinds) in tables.Where(_ => Format != TableFormat.Csv))
        {
            using var copy = Create($"{name}.{Keyword.Of(Format)}");
            TableCopies.Write(
                new InputFile(Path.Combine(staging, name + ".csv"), name + ".csv", new DataOptions(), new Findings()),
                Format,
                kinds,
                copy
            );
        }

        names.Sort(StringComparer.Ordinal);
        var written = names.ConvertAll(name => new Entry(Hash(Path.Combine(staging, name)), command, name));

        // Should the machine stop among the moves, both the old and the new files are known as ours.
        WriteManifest([.. earlier, .. written]);
        foreach (var name in names)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(name))!);
            File.Move(Path.Combine(staging, name), PathOf(name), overwrite: true);
        }

        var rest = earlier
            .ExceptBy(names, entry => entry.Name)
            .ToLookup(entry => entry.Command == command && !kept.Contains(entry.Name));
        foreach (var stale in rest[true].Where(entry => IsOurs(entry.Name)))
        {
            File.Delete(PathOf(stale.Name));
            RemoveIfEmpty(Path.GetDirectoryName(PathOf(stale.Name))!);
        }

        WriteManifest([.. rest[false], .. written]);
    }

    /// <summary>Moves the files in and leaves no manifest, so that they are the user's from now on.</summary>
    public void HandOver()
    {
        Commit();
        WriteManifest([.. earlier.ExceptBy(names, entry => entry.Name)]);
    }

    public string PathOf(string name) => Path.Combine(Location, name);

    public void Dispose()
    {
        RemoveStaging();
        var unused = manifest.Length == 0;
        manifest.Dispose();
        if (unused)
            File.Delete(manifest.Name);
        for (
            var folder = new DirectoryInfo(Location);
            created is not null && folder?.FullName.Length >= created.Length;
            folder = folder.Parent
        )
        {
            RemoveIfEmpty(folder.FullName);
        }
    }

    private static string Hash(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(file));
    }

    private static void RemoveIfEmpty(string folder)
    {
        if (Directory.Exists(folder) && !Directory.EnumerateFileSystemEntries(folder).Any())
            Directory.Delete(folder);
    }

    private bool IsOurs(string name) =>
        File.Exists(PathOf(name)) && hashes.Contains(name) && hashes[name].Contains(Hash(PathOf(name)));

    private void CheckIsOurs(string name)
    {
        if (!Path.Exists(PathOf(name)))
            return;
        if (!IsOurs(name))
        {
            throw new InputException(
                new Place(PathOf(name)),
                "Commonwatt did not write this file, or it has been changed since. Move it away, or choose another folder."
            );
        }

        // On Windows a file that is open in a spreadsheet cannot be replaced. Better to learn that before any is.
        if (OperatingSystem.IsWindows())
            File.Open(PathOf(name), FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
    }

    private void WriteManifest(List<Entry> entries)
    {
        manifest.Position = 0;
        manifest.Write(
            Encoding.UTF8.GetBytes(
                string.Concat(entries.Select(entry => $"{entry.Hash} {entry.Command} {entry.Name}\n"))
            )
        );
        manifest.SetLength(manifest.Position);
    }

    private void RemoveStaging()
    {
        if (Directory.Exists(staging))
            Directory.Delete(staging, recursive: true);
    }

    private sealed record Entry(string Hash, string Command, string Name)
    {
        // A manifest may come from someone else, so its names must stay inside the folder.
        public static Entry? Parse(string line) =>
            line.Split(' ', 3) is [var hash, var command, var name]
            && !Path.IsPathRooted(name)
            && !name.Split('/', '\\').Contains("..")
                ? new Entry(hash, command, name)
                : null;
    }
}
