using System.Security.Cryptography;
using System.Text;

namespace Commonwatt.Server;

internal static class Secrets
{
    /// <summary>128 random bits.</summary>
    public static string New() => RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <summary>Only this is stored of a token or an invitation.</summary>
    public static string Hash(string secret) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
