using System.Numerics;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Web3;

namespace Commonwatt.Ledger;

/// <summary>The calls of LedgerAnchor.sol, a contract that keeps a growing list of one ledger's heads.</summary>
internal sealed class AnchorContract(Web3 web3, string address)
{
    /// <summary>The contract's interface, as its compiler gives it.</summary>
    public static string Abi { get; } = ReadResource("LedgerAnchor.abi");

    public static string Bytecode { get; } = ReadResource("LedgerAnchor.bin");

    /// <summary>The transaction that makes a new contract, to which only the sender may append.</summary>
    public static TransactionInput Deployment(string sender, string ledger)
    {
        var data = new DeployContractTransactionBuilder().GetData(Bytecode, Abi, Convert.FromHexString(ledger));
        return new TransactionInput(data, addressTo: null) { From = sender };
    }

    /// <summary>
    /// Searches a chain's logs for a ledger's heads, in whatever contract. Anybody can write such a log, so only heads
    /// that bear the operator's signature count.
    /// </summary>
    public static async Task<List<Anchor>> SearchLogs(Web3 web3, Origin origin)
    {
        var anchored = web3.Eth.GetContract(Abi, contractAddress: null).GetEvent("Anchored");
        var ofThisLedger = anchored.CreateFilterInput<byte[]>(
            Convert.FromHexString(origin.Ledger),
            BlockParameter.CreateEarliest(),
            BlockParameter.CreateLatest()
        );

        var anchors = new List<Anchor>();
        foreach (var log in await anchored.GetAllChangesDefaultAsync(ofThisLedger))
        {
            // The event's first field is the ledger's id.
            var blocks = (BigInteger)log.Event[1].Result;
            var lastHash = (byte[])log.Event[2].Result;
            var signature = (byte[])log.Event[3].Result;

            var anchor = AnchorOf(log.Log.Address, blocks, lastHash);
            var head = new Head(origin.Ledger, anchor.Blocks, anchor.LastHash) { Signature = Hex.Of(signature) };

            // The chain does not keep the version of the format in which a head was signed.
            if (FormatVersion.All.Any(version => (head with { Version = version }).AsHeader().IsSignedBy(origin.Key)))
                anchors.Add(anchor);
        }

        return anchors;
    }

    /// <summary>Whether there is a contract at the address, and it was made for this ledger.</summary>
    public async Task<bool> IsFor(string ledger)
    {
        var code = await web3.Eth.GetCode.SendRequestAsync(address);
        if (code is null or "0x")
            return false;

        var ownLedger = await Function("ledger").CallAsync<byte[]>();
        return Hex.Of(ownLedger ?? []) == ledger;
    }

    public async Task<bool> BelongsTo(string account)
    {
        var owner = await Function("operator").CallAsync<string>();
        return account.Equals(owner, StringComparison.OrdinalIgnoreCase);
    }

    public async Task<List<Anchor>> Anchors()
    {
        var sizes = await Function("allSizes").CallAsync<List<BigInteger>>();
        var hashes = await Function("allHashes").CallAsync<List<byte[]>>();
        return [.. sizes.Zip(hashes, (blocks, lastHash) => AnchorOf(address, blocks, lastHash))];
    }

    /// <summary>The transaction that adds a signed head.</summary>
    public TransactionInput Appending(string sender, Head head)
    {
        var lastHash = Convert.FromHexString(head.LastHash);
        var signature = Convert.FromHexString(head.Signature);
        return Function("append").CreateTransactionInput(sender, head.BlockCount, lastHash, signature);
    }

    private Function Function(string name) => web3.Eth.GetContract(Abi, address).GetFunction(name);

    private static Anchor AnchorOf(string contract, BigInteger blocks, byte[] lastHash) =>
        new(contract, (long)BigInteger.Min(blocks, long.MaxValue), Hex.Of(lastHash));

    private static string ReadResource(string name)
    {
        using var reader = new StreamReader(typeof(AnchorContract).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Trim();
    }
}
