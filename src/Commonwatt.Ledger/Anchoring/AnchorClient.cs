using Nethereum.ABI.FunctionEncoding;
using Nethereum.JsonRpc.Client;
using Nethereum.Web3;

namespace Commonwatt.Ledger;

/// <summary>Where a ledger's head is anchored.</summary>
/// <param name="Contract">The contract's address.</param>
/// <param name="ChainId">The chain that it is on.</param>
/// <param name="GasUsed">What appending the head took, or null if the head was there already.</param>
internal sealed record Publication(string Contract, long ChainId, long? GasUsed);

/// <summary>Publishes and reads a ledger's heads, through a node of an Ethereum-compatible chain.</summary>
/// <param name="url">The node.</param>
/// <param name="expectedChainId">If given, a node of any other chain is refused.</param>
/// <param name="namedContract">The contract's address. Without it, contracts are found in the chain's logs.</param>
internal sealed class AnchorClient(string url, long? expectedChainId, string? namedContract)
{
    /// <summary>The heads of a ledger that were published.</summary>
    /// <exception cref="InputException">The node or the contract is not the right one, or does not answer.</exception>
    public IReadOnlyList<Anchor> FindAnchors(Origin origin)
    {
        // The id comes from a file that is not yet verified.
        if (Hex.Parse(origin.Ledger, OperatorKey.LedgerIdBytes) is null)
            return [];

        return AskNode(() => FindAnchorsAsync(origin));
    }

    /// <summary>Publishes a ledger's head unless it is there, in a new contract if the account has none.</summary>
    /// <param name="ledger">Was verified against what <see cref="FindAnchors"/> gave.</param>
    /// <param name="accountKey">The private key of the account that pays.</param>
    /// <exception cref="InputException">The node does not answer, or the account cannot do it.</exception>
    public Publication Publish(Verified ledger, string accountKey) => AskNode(() => PublishAsync(ledger, accountKey));

    private async Task<List<Anchor>> FindAnchorsAsync(Origin origin)
    {
        var web3 = new Web3(url);
        await CheckedChainId(web3);
        if (namedContract is null)
            return await AnchorContract.SearchLogs(web3, origin);

        var contract = new AnchorContract(web3, namedContract);
        if (!await contract.IsFor(origin.Ledger))
        {
            throw new InputException(
                $"This chain has no contract for this ledger at {namedContract}. "
                    + "Check --contract, and that --rpc is a node of the right chain."
            );
        }

        return await contract.Anchors();
    }

    private async Task<Publication> PublishAsync(Verified ledger, string accountKey)
    {
        var chainId = await CheckedChainId(new Web3(url));
        var existing = ledger.Anchors.FirstOrDefault(anchor => anchor.Blocks == ledger.Head.BlockCount);
        if (existing is not null)
            return new Publication(existing.Contract, chainId, GasUsed: null);

        var account = new PayingAccount(url, chainId, accountKey);
        var address = await FindOwnContract(account, ledger.Anchors);

        // A node may refuse to estimate gas for an empty account, in words that would not help.
        await account.CheckFunds(wei: 1);
        address ??= await Deploy(account, ledger.Origin.Ledger);

        var contract = new AnchorContract(account.Web3, address);
        var receipt = await account.Send(contract.Appending(account.Address, ledger.Head));
        return new Publication(address, chainId, (long)receipt.GasUsed.Value);
    }

    private async Task<long> CheckedChainId(Web3 web3)
    {
        var answer = await web3.Eth.ChainId.SendRequestAsync();
        var chainId = (long)answer.Value;
        if (expectedChainId is null || chainId == expectedChainId)
            return chainId;

        throw new InputException(
            $"The node is on the chain {chainId}, not {expectedChainId}. Correct --rpc or --chain-id."
        );
    }

    /// <summary>The address of a contract to which the account may append, or null if it has none yet.</summary>
    private async Task<string?> FindOwnContract(PayingAccount account, IReadOnlyList<Anchor> anchors)
    {
        var candidates = namedContract is null ? anchors.Select(anchor => anchor.Contract) : [namedContract];
        foreach (var address in candidates.Distinct())
        {
            if (await new AnchorContract(account.Web3, address).BelongsTo(account.Address))
                return address;
        }

        if (namedContract is null)
            return null;

        throw new InputException(
            $"The contract belongs to another account than {account.Address}. Use the account that deployed it."
        );
    }

    private static async Task<string> Deploy(PayingAccount account, string ledger)
    {
        var receipt = await account.Send(AnchorContract.Deployment(account.Address, ledger));
        return receipt.ContractAddress;
    }

    /// <summary>
    /// Waits for some calls to the node, and explains their failure. A message names only the node's host, since the
    /// rest of its URL may hold a secret.
    /// </summary>
    private T AskNode<T>(Func<Task<T>> calls)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var node) || node.Scheme is not ("http" or "https"))
            throw new InputException("--rpc is not the URL of a node. Give one such as http://127.0.0.1:8545.");

        try
        {
            return Task.Run(calls).GetAwaiter().GetResult();
        }
        catch (Exception exception)
            when (exception is RpcClientUnknownException or RpcClientTimeoutException or OperationCanceledException)
        {
            throw new InputException(
                $"The node at {node.Authority} cannot be reached, or does not answer. "
                    + "Check --rpc, and that it is running."
            );
        }
        catch (Exception exception) when (exception is RpcResponseException or SmartContractRevertException)
        {
            throw new InputException(
                $"The node at {node.Authority} refused: {UserText.Quote(exception.Message)}. "
                    + "If it limits searches of its logs, name the contract with --contract."
            );
        }
    }
}
