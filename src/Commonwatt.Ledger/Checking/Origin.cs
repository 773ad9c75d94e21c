using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>Whose file a ledger or a proof is, by its own first line.</summary>
/// <param name="Ledger">The ledger's id.</param>
/// <param name="Key">The operator's public key.</param>
/// <param name="Member">The pseudonym that a proof is for. It is null in a whole ledger.</param>
internal sealed record Origin(string Ledger, string Key, string? Member)
{
    public bool IsProof => Member is not null;

    /// <exception cref="CheckFailedException">The line starts no ledger or proof of a known version.</exception>
    public static Origin Read(byte[] firstLine)
    {
        try
        {
            var line = JsonElement.Parse(firstLine);
            CheckVersion(line.GetProperty("version").GetInt32());

            if (line.Text("type") == Proof.CoverType)
                return new Origin(line.Text("ledger"), line.Text("key"), line.Text("member"));

            var rules = line.GetProperty("entries")[0];
            return new Origin(rules.Text("ledger"), rules.Text("key"), Member: null);
        }
        catch (Exception exception) when (Fault.ComesFromBadContent(exception))
        {
            throw Fault.At(0, "is not the start of a ledger or a proof.");
        }
    }

    private static void CheckVersion(int version)
    {
        if (Fault.OfUnknownVersion(version) is { } problem)
            throw Fault.At(0, problem);
    }
}
