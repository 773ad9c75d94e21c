using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Commonwatt.Ledger;

/// <summary>The operator's Ed25519 key. It also gives the secrets behind pseudonyms and salts, so that the same input gives the same ledger.</summary>
internal sealed class OperatorKey
{
    private readonly byte[] seed,
        publicKey = new byte[Ed25519.PublicKeySize],
        secret;

    public OperatorKey(byte[] seed)
    {
        (this.seed, secret) = (
            seed,
            HKDF.DeriveKey(HashAlgorithmName.SHA256, seed, 32, info: "commonwatt secrets"u8.ToArray())
        );
        Ed25519.GeneratePublicKey(seed, 0, publicKey, 0);
    }

    public string Public => Convert.ToHexStringLower(publicKey);

    /// <summary>Reads a key file, or makes one that only its owner can read.</summary>
    public static OperatorKey Open(string path, bool create)
    {
        if (create && !File.Exists(path))
            Create(path);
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

        return new OperatorKey(
            Hex.Bytes(File.ReadAllText(path).Trim().ToLowerInvariant(), Ed25519.SecretKeySize)
                ?? throw new InputException(
                    new Place(path),
                    "this is no signing key, which is 64 hexadecimal digits. Restore it from your backup."
                )
        );
    }

    public static bool Verifies(string publicKey, byte[] message, string signature) =>
        Hex.Bytes(publicKey, Ed25519.PublicKeySize) is { } key
        && Hex.Bytes(signature, Ed25519.SignatureSize) is { } bytes
        && Ed25519.Verify(bytes, 0, key, 0, message, 0, message.Length);

    public string Sign(byte[] message)
    {
        var signature = new byte[Ed25519.SignatureSize];
        Ed25519.Sign(seed, 0, publicKey, 0, message, 0, message.Length, signature, 0);
        return Convert.ToHexStringLower(signature);
    }

    /// <summary>Hexadecimal digits that nobody without the key can work out.</summary>
    public string Derive(string purpose, int bytes) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes(purpose)), 0, bytes);

    public string Pseudonym(string ledger, string member) => Derive($"member {ledger} {member}", 8);

    private static void Create(string path)
    {
        // Written aside and moved in, so that of two first runs one key wins, whole.
        var (fresh, options) = (
            $"{path}.{Guid.NewGuid():N}",
            new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write }
        );
        if (!OperatingSystem.IsWindows())
            options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        using (var file = new FileStream(fresh, options))
        {
            file.Write(Encoding.ASCII.GetBytes(RandomNumberGenerator.GetHexString(64, lowercase: true) + "\n"));
            file.Flush(flushToDisk: true);
        }

        try
        {
            File.Move(fresh, path);
        }
        catch (IOException) when (File.Exists(path))
        {
            File.Delete(fresh);
        }
    }
}

internal static class Hex
{
    /// <summary>Null unless the text is just so many bytes in small hexadecimal digits.</summary>
    public static byte[]? Bytes(string text, int count) =>
        text.Length == 2 * count && text.All(char.IsAsciiHexDigitLower) ? Convert.FromHexString(text) : null;
}
