using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>The operator's signed word that an interval's block will hold an order. The commitment tells nothing of the order without its nonce.</summary>
internal sealed record Receipt(string Ledger, long Start, string Commitment, string Signature = "")
{
    private byte[] Digest =>
        SHA256.HashData(Encoding.UTF8.GetBytes($"commonwatt-receipt {Header.Version} {Ledger} {Start} {Commitment}"));

    public static string Commit(string pseudonym, PlacedOrder order) =>
        Convert.ToHexStringLower(
            SHA256.HashData(
                Encoding.UTF8.GetBytes(
                    $"{order.Nonce} {pseudonym} {Keyword.Of(order.Side)} {order.Energy.Micro} {order.Price.Nano}"
                )
            )
        );

    public static Receipt Issue(OperatorKey key, string ledger, long start, PlacedOrder order)
    {
        var receipt = new Receipt(ledger, start, Commit(key.Pseudonym(ledger, order.Member), order));
        return receipt with { Signature = key.Sign(receipt.Digest) };
    }

    public static Receipt Read(string path)
    {
        try
        {
            using var json = JsonDocument.Parse(File.ReadAllText(path));
            var receipt = json.RootElement.TryGetProperty("receipt", out var inner) ? inner : json.RootElement;
            return new Receipt(
                receipt.Text("ledger"),
                receipt.GetProperty("start").GetInt64(),
                receipt.Text("commitment"),
                receipt.Text("signature")
            );
        }
        catch (Exception exception) when (Verifier.IsMalformed(exception))
        {
            throw new InputException(
                new Place(path),
                "this is no receipt, which has a ledger, a start, a commitment and a signature. Download it again."
            );
        }
    }

    public bool IsSignedBy(string publicKey) => OperatorKey.Verifies(publicKey, Digest, Signature);
}
