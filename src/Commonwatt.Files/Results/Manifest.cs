using System.Security.Cryptography;
using System.Text;

namespace Commonwatt.Files;

/// <summary>
/// The hidden file in a folder of results that lists the files which Commonwatt wrote there, each with its hash. It is
/// held open without sharing, which also keeps two runs out of one folder.
/// </summary>
internal sealed class Manifest : IDisposable
{
    public const string FileName = ".commonwatt";

    private readonly FileStream file;

    /// <summary>Opens a folder's manifest, or starts an empty one.</summary>
    public Manifest(string folder)
    {
        var path = Path.Combine(folder, FileName);
        file = new FileStream(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
    }

    public static string HashOf(string path)
    {
        using var content = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        return Convert.ToHexStringLower(SHA256.HashData(content));
    }

    public List<Entry> Read()
    {
        using var reader = new StreamReader(file, leaveOpen: true);
        var lines = reader.ReadToEnd().Split('\n');

        return [.. lines.Select(Parse).OfType<Entry>()];
    }

    /// <summary>Replaces all entries.</summary>
    public void Write(List<Entry> entries)
    {
        var text = string.Concat(entries.Select(entry => $"{entry.Hash} {entry.Command} {entry.Name}\n"));

        file.Position = 0;
        file.Write(Encoding.UTF8.GetBytes(text));
        file.SetLength(file.Position);
    }

    /// <summary>Closes the manifest, and deletes it if it is empty.</summary>
    public void Dispose()
    {
        var isEmpty = file.Length == 0;
        file.Dispose();

        if (isEmpty)
            File.Delete(file.Name);
    }

    private static Entry? Parse(string line)
    {
        if (line.Split(' ', 3) is not [var hash, var command, var name])
            return null;

        // A manifest may come from someone else, so its names must stay inside the folder.
        var leadsOutside = Path.IsPathRooted(name) || name.Split('/', '\\').Contains("..");
        return leadsOutside ? null : new Entry(hash, command, name);
    }

    /// <summary>One file that Commonwatt wrote.</summary>
    /// <param name="Hash">The SHA-256 of what was written.</param>
    /// <param name="Command">The command that wrote it.</param>
    /// <param name="Name">Its path within the folder.</param>
    public sealed record Entry(string Hash, string Command, string Name);
}
