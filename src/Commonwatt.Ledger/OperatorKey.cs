using System.Security.Cryptography;
using System.Text;
using Org.BouncyCastle.Math.EC.Rfc8032;

namespace Commonwatt.Ledger;

/// <summary>
/// The operator's Ed25519 key. Ids, pseudonyms and salts are derived from it, and not drawn at random, so that the
/// same input gives the same ledger.
/// </summary>
internal sealed class OperatorKey
{
    /// <summary>The length of the random bytes that a key is made from.</summary>
    public const int SeedBytes = 32;

    public const int LedgerIdBytes = 32;

    private const int SecretBytes = 32;
    private const int PseudonymBytes = 8;

    private readonly byte[] seed;
    private readonly byte[] publicKey = new byte[Ed25519.PublicKeySize];

    /// <summary>Is derived from the seed, so that the seed itself does nothing but sign.</summary>
    private readonly byte[] secret;

    public OperatorKey(byte[] seed)
    {
        this.seed = seed;
        Ed25519.GeneratePublicKey(seed, 0, publicKey, 0);
        secret = HKDF.DeriveKey(HashAlgorithmName.SHA256, seed, SecretBytes, info: "commonwatt secrets"u8.ToArray());
    }

    /// <summary>The public key, which members pin.</summary>
    public string Public => Hex.Of(publicKey);

    /// <summary>Whether a signature is that key's. A key or a signature that is not well formed is not.</summary>
    public static bool Verifies(string publicKey, byte[] message, string signature)
    {
        var keyBytes = Hex.Parse(publicKey, Ed25519.PublicKeySize);
        var signatureBytes = Hex.Parse(signature, Ed25519.SignatureSize);
        if (keyBytes is null || signatureBytes is null)
            return false;

        return Ed25519.Verify(signatureBytes, 0, keyBytes, 0, message, 0, message.Length);
    }

    public string Sign(byte[] message)
    {
        var signature = new byte[Ed25519.SignatureSize];
        Ed25519.Sign(seed, 0, publicKey, 0, message, 0, message.Length, signature, 0);
        return Hex.Of(signature);
    }

    /// <summary>Derives a ledger's id from a description that no other ledger of this operator has.</summary>
    public string LedgerId(string description) => Derive(description, LedgerIdBytes);

    /// <summary>What a member is called in one ledger. It is called something else in every other.</summary>
    public string Pseudonym(string ledgerId, string member) => Derive($"member {ledgerId} {member}", PseudonymBytes);

    /// <summary>Hexadecimal digits that nobody without the key can work out.</summary>
    public string Derive(string purpose, int byteCount)
    {
        var hash = HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes(purpose));
        return Hex.Of(hash.AsSpan(0, byteCount));
    }
}
