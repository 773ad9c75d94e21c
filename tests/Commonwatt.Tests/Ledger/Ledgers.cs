using System.Text;
using System.Text.Json;
using Commonwatt.Ledger;

namespace Commonwatt.Tests;

/// <summary>Writes, forges and checks ledgers in memory, each as an array of its lines.</summary>
internal static class Ledgers
{
    public static readonly OperatorKey Key = new(new byte[32]);

    /// <summary>The order in <see cref="Street"/>'s second hour for which "a" could hold a receipt.</summary>
    public static readonly PlacedOrder Bid = new(Side.Buy, "a", Energy.FromKwh(1), Price.Of(0.25m), "0f1e2d3c");

    public static readonly PlacedOrder Ask = new(Side.Sell, "b", Energy.FromKwh(2), Price.Of(0.1m));

    /// <summary>Two members for three hours. Its ledger's lines are the rules, three intervals and the head.</summary>
    public static readonly Community Street = StreetWithOrders(Ask, Bid);

    public static Community StreetWithOrders(params List<PlacedOrder> inSecondHour) =>
        CommunityOf((Plain("a"), [3, 1, 2]), (Plain("b"), [-2, -2, -1])) with
        {
            Orders = new Dictionary<int, List<PlacedOrder>> { [1] = inSecondHour },
        };

    public static string[] Write(Community community, string design = "merit-order", DateOnly? from = null) =>
        Write(community, DesignOf(design), from);

    public static string[] Write(Community community, Design design, DateOnly? from = null)
    {
        var options = new SettlementOptions { From = from };

        using var stream = new MemoryStream();
        var writer = new LedgerWriter(stream, Key, community, design, options);
        new SettlementRun(community, design, options).Settle(writer.Write);
        writer.Close();
        return LinesOf(stream);
    }

    public static string[] Prove(string[] ledger, string member)
    {
        using var stream = new MemoryStream();
        Proof.Write(ledger.Select(Encoding.UTF8.GetBytes), rules => Key.Pseudonym(rules.Ledger, member), stream);
        return LinesOf(stream);
    }

    public static Verified Verify(string[] lines, Expectations expected = null)
    {
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
        return Verifier.Verify(stream, expected ?? new Expectations());
    }

    /// <summary>Why the lines fail their check. The test fails if they pass it.</summary>
    public static string FaultIn(string[] lines, Expectations expected = null) =>
        Assert.Throws<CheckFailedException>(() => Verify(lines, expected)).Message;

    /// <summary>Does what a dishonest operator would: changes one block, and signs the whole ledger again.</summary>
    public static string[] Forge(string[] ledger, int forgedBlock, string oldText, string newText)
    {
        var blocks = Array.ConvertAll(ledger, line => Block.Read(JsonElement.Parse(line)));
        var chain = new HashChain(Key, Verify(ledger).Origin.Ledger);

        var lines = new List<byte[]>();
        foreach (var (number, block) in blocks[..^1].Index())
        {
            var entries = number == forgedBlock ? Replace(block.Entries, oldText, newText) : block.Entries;
            lines.Add(chain.Append(block.Header.Type, block.Header.Start, entries));
        }

        lines.Add(chain.HeadLine());
        return [.. lines.Select(Encoding.UTF8.GetString)];
    }

    /// <summary>Gives the lines from one on another format version, and signs the whole ledger again.</summary>
    public static string[] ForgeVersion(string[] ledger, int version, int firstLine = 0)
    {
        var lines = new List<string>();
        var lastHash = Header.NoHash;
        foreach (var (number, line) in ledger.Index())
        {
            var block = Block.Read(JsonElement.Parse(line));
            var header = block.Header with { Previous = lastHash };
            if (number >= firstLine)
                header = header with { Version = version };

            var signed = block with { Header = header.SignedBy(Key) };
            lines.Add(Encoding.UTF8.GetString(signed.Line()));
            lastHash = header.Hash;
        }

        return [.. lines];
    }

    private static byte[][] Replace(IReadOnlyList<byte[]> entries, string oldText, string newText)
    {
        var texts = entries.Select(Encoding.UTF8.GetString);
        return [.. texts.Select(text => Encoding.UTF8.GetBytes(text.Replace(oldText, newText)))];
    }

    private static string[] LinesOf(MemoryStream stream) =>
        Encoding.UTF8.GetString(stream.ToArray()).TrimEnd().Split('\n');
}
