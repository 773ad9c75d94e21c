using System.Security.Cryptography;
using System.Text;

namespace Commonwatt.Ledger;

/// <summary>The file that holds an <see cref="OperatorKey"/>, which only its owner may read.</summary>
internal static class KeyFile
{
    /// <inheritdoc cref="Read"/>
    public static OperatorKey ReadOrCreate(string path)
    {
        if (!File.Exists(path))
            Create(path);

        return Read(path);
    }

    /// <exception cref="InputException">The file is missing, open to everyone, or holds no key.</exception>
    public static OperatorKey Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                $"There is no signing key at {UserText.Quote(path)}. Name its file with --signing-key."
            );
        }

        if (!OperatingSystem.IsWindows() && File.GetUnixFileMode(path).HasFlag(UnixFileMode.OtherRead))
        {
            throw new InputException(
                new Place(path),
                "anyone on this machine can read the signing key. Run chmod 600 on it."
            );
        }

        var digits = File.ReadAllText(path).Trim().ToLowerInvariant();
        var seed = Hex.Parse(digits, OperatorKey.SeedBytes);
        if (seed is null)
        {
            throw new InputException(
                new Place(path),
                "this is no signing key, which is 64 hexadecimal digits. Restore it from your backup."
            );
        }

        return new OperatorKey(seed);
    }

    /// <summary>The key is written aside and moved in, so that of two first runs one key wins, whole.</summary>
    private static void Create(string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);

        var aside = $"{path}.{Guid.NewGuid():N}";
        WriteNewKey(aside);
        try
        {
            File.Move(aside, path);
        }
        catch (IOException) when (File.Exists(path))
        {
            File.Delete(aside);
        }
    }

    private static void WriteNewKey(string path)
    {
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;

        var seed = RandomNumberGenerator.GetBytes(OperatorKey.SeedBytes);
        using var file = new FileStream(path, options);
        file.WriteLine(Encoding.ASCII.GetBytes(Hex.Of(seed)));
        file.Flush(flushToDisk: true);
    }
}
