using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>
/// Cuts one member's proof from a ledger. After a cover line it has every header, so that no block can be left out
/// unseen, and of the entries only that member's, each with its path to the signed root.
/// </summary>
internal static class Proof
{
    /// <summary>The <c>type</c> of the cover line.</summary>
    public const string CoverType = "proof";

    /// <param name="ledger">The lines of a sound ledger.</param>
    /// <param name="choosePseudonym">Says whose proof it is, given the ledger's first rules.</param>
    /// <param name="proof">Where to write.</param>
    /// <returns>The number of the member's entries.</returns>
    public static long Write(IEnumerable<byte[]> ledger, Func<Rules, string> choosePseudonym, Stream proof)
    {
        using var tree = new MerkleTree();
        string? pseudonym = null;
        int? ownIndex = null;
        var entryCount = 0L;

        foreach (var block in ledger.Select(ReadBlock))
        {
            if (block.Header.Type == BlockType.Rules)
            {
                var rules = Rules.Read(block.Entries[0]);
                if (pseudonym is null)
                {
                    pseudonym = choosePseudonym(rules);
                    proof.WriteLine(Cover(block.Header.Version, rules, pseudonym));
                }

                ownIndex = EntryIndexOf(pseudonym, rules);
            }

            if (block.Header.Type != BlockType.Interval || ownIndex is null)
            {
                proof.WriteLine(block.Header.Line());
                continue;
            }

            proof.WriteLine(ProvenEntry.Of(block, ownIndex.Value, tree).Line());
            entryCount++;
        }

        return entryCount;
    }

    private static Block ReadBlock(byte[] line)
    {
        using var json = JsonDocument.Parse(line);
        return Block.Read(json.RootElement);
    }

    private static byte[] Cover(int version, Rules rules, string pseudonym) =>
        JsonBytes.Object(json =>
        {
            json.WriteNumber("version", version);
            json.WriteString("type", CoverType);
            json.WriteString("ledger", rules.Ledger);
            json.WriteString("key", rules.Key);
            json.WriteString("member", pseudonym);
        });

    /// <summary>Where a member's entry stands. It is null under rules that lack it.</summary>
    private static int? EntryIndexOf(string pseudonym, Rules rules)
    {
        var member = rules.Pseudonyms().IndexOf(pseudonym);
        return member < 0 ? null : EntryIndex.OfMember(member);
    }
}
