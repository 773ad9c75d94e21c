using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// The operator's signed word that an interval's block will hold an order. The server sends its properties as JSON, so
/// they are the fields of the receipt's format.
/// </summary>
/// <param name="Ledger">The ledger's id.</param>
/// <param name="Start">The interval, in Unix time.</param>
/// <param name="Commitment">A hash of the order, which tells nothing to those who lack the order's nonce.</param>
/// <param name="Signature">The operator's.</param>
internal sealed record Receipt(string Ledger, long Start, string Commitment, string Signature = "")
{
    /// <summary>The format of receipts, which does not change with that of ledgers.</summary>
    private const int Version = 1;

    public static Receipt Issue(OperatorKey key, string ledger, long start, PlacedOrder order)
    {
        var commitment = CommitmentTo(order, key.Pseudonym(ledger, order.Member));
        var unsigned = new Receipt(ledger, start, commitment);
        return unsigned with { Signature = key.Sign(unsigned.Digest()) };
    }

    public static string CommitmentTo(PlacedOrder order, string pseudonym)
    {
        var text = $"{order.Nonce} {pseudonym} {Keyword.Of(order.Side)} {order.Energy.Micro} {order.Price.Nano}";
        return Hex.Of(Hash(text));
    }

    /// <summary>Reads a file that holds a receipt alone, or the server's whole answer to an order.</summary>
    /// <exception cref="InputException">It holds neither.</exception>
    public static Receipt Read(string path)
    {
        try
        {
            var file = JsonElement.Parse(File.ReadAllText(path));
            var receipt = file.TryGetProperty("receipt", out var inner) ? inner : file;
            return new Receipt(
                receipt.Text("ledger"),
                receipt.GetProperty("start").GetInt64(),
                receipt.Text("commitment"),
                receipt.Text("signature")
            );
        }
        catch (Exception exception) when (Fault.ComesFromBadContent(exception))
        {
            throw new InputException(
                new Place(path),
                "this is no receipt, which has a ledger, a start, a commitment and a signature. Download it again."
            );
        }
    }

    public bool IsSignedBy(string publicKey) => OperatorKey.Verifies(publicKey, Digest(), Signature);

    private byte[] Digest() => Hash($"commonwatt-receipt {Version} {Ledger} {Start} {Commitment}");

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));
}
