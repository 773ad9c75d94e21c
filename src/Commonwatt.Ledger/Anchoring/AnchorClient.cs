using System.Numerics;
using Nethereum.Contracts;
using Nethereum.Hex.HexTypes;
using Nethereum.JsonRpc.Client;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Web3;
using Wallet = Nethereum.Web3.Accounts.Account;

namespace Commonwatt.Ledger;

/// <summary>Publishes and reads a ledger's heads on a chain. Without an address, their contracts are found by the ledger's id in the chain's logs.</summary>
internal sealed class AnchorClient(string url, long? chainId, string? address)
{
    public static readonly string Abi = Resource("LedgerAnchor.abi"),
        Bytecode = Resource("LedgerAnchor.bin");

    /// <summary>The published heads. A stranger's, which lack the operator's signature, are left out.</summary>
    public IReadOnlyList<(string Contract, Header Head)> Heads(string ledger, string key) =>
        Talk<List<(string, Header)>>(async () =>
        {
            var web3 = new Web3(url);
            await ChainOf(web3);
            if (address is null)
            {
                var anchored = web3.Eth.GetContract(Abi, null).GetEvent("Anchored");
                var logs = await anchored.GetAllChangesDefaultAsync(
                    anchored.CreateFilterInput<byte[]>(
                        Convert.FromHexString(ledger),
                        BlockParameter.CreateEarliest(),
                        BlockParameter.CreateLatest()
                    )
                );
                return
                [
                    .. logs.Select(log =>
                            (
                                log.Log.Address,
                                Head: Head(ledger, (BigInteger)log.Event[1].Result, (byte[])log.Event[2].Result) with
                                {
                                    Signature = Convert.ToHexStringLower((byte[])log.Event[3].Result),
                                }
                            )
                        )
                        .Where(found => OperatorKey.Verifies(key, found.Head.Digest, found.Head.Signature)),
                ];
            }

            var contract = web3.Eth.GetContract(Abi, address);
            if (
                await web3.Eth.GetCode.SendRequestAsync(address) is "0x" or null
                || Convert.ToHexStringLower(await contract.GetFunction("ledger").CallAsync<byte[]>() ?? []) != ledger
            )
            {
                throw new InputException(
                    $"This chain has no contract for this ledger at {address}. Check --contract, and that --rpc is a node of the right chain."
                );
            }

            var (sizes, hashes) = (
                await contract.GetFunction("allSizes").CallAsync<List<BigInteger>>(),
                await contract.GetFunction("allHashes").CallAsync<List<byte[]>>()
            );
            return [.. sizes.Zip(hashes, (blocks, hash) => (address, Head(ledger, blocks, hash)))];
        });

    /// <summary>Publishes a head unless it is there, deploying a contract if the account has none for this ledger. The gas is 0 if nothing was sent.</summary>
    public (string Contract, long Chain, long Gas) Publish(
        Verified ledger,
        IReadOnlyList<(string Contract, Header Head)> published,
        string accountKey
    ) =>
        Talk(async () =>
        {
            var chain = await ChainOf(new Web3(url));
            if (published.FirstOrDefault(found => found.Head.Number == ledger.Head.Number).Contract is { } already)
                return (already, chain, 0L);
            var account = new Wallet(accountKey, chain);
            var web3 = new Web3(account, url);
            web3.TransactionManager.UseLegacyAsDefault = true;

            string? own = null;
            foreach (
                var candidate in address is null ? published.Select(found => found.Contract).Distinct() : [address]
            )
            {
                own ??= account.Address.Equals(
                    await web3.Eth.GetContract(Abi, candidate).GetFunction("operator").CallAsync<string>(),
                    StringComparison.OrdinalIgnoreCase
                )
                    ? candidate
                    : null;
            }

            if (own is null && address is not null)
            {
                throw new InputException(
                    $"The contract belongs to another account than {account.Address}. Use the account that deployed it."
                );
            }

            if ((await web3.Eth.GetBalance.SendRequestAsync(account.Address)).Value.IsZero)
                throw NoFunds(account.Address);

            own ??= (
                await Send(
                    web3,
                    new TransactionInput(
                        new DeployContractTransactionBuilder().GetData(
                            Bytecode,
                            Abi,
                            Convert.FromHexString(ledger.Ledger)
                        ),
                        null
                    )
                    {
                        From = account.Address,
                    }
                )
            ).ContractAddress;
            var append = web3
                .Eth.GetContract(Abi, own)
                .GetFunction("append")
                .CreateTransactionInput(
                    account.Address,
                    ledger.Head.Number,
                    Convert.FromHexString(ledger.Head.Previous),
                    Convert.FromHexString(ledger.Head.Signature)
                );
            return (own, chain, (long)(await Send(web3, append)).GasUsed.Value);
        });

    private static async Task<TransactionReceipt> Send(Web3 web3, TransactionInput transaction)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        transaction.Gas = new HexBigInteger(
            (await web3.Eth.Transactions.EstimateGas.SendRequestAsync(transaction)).Value * 6 / 5
        );
        transaction.GasPrice = await web3.Eth.GasPrice.SendRequestAsync();
        if (
            (await web3.Eth.GetBalance.SendRequestAsync(transaction.From)).Value
            < transaction.Gas.Value * transaction.GasPrice.Value
        )
        {
            throw NoFunds(transaction.From);
        }

        var receipt = await web3.TransactionManager.SendTransactionAndWaitForReceiptAsync(transaction, patience.Token);
        return receipt.Status.Value.IsOne
            ? receipt
            : throw new InputException($"The chain refused the transaction {receipt.TransactionHash}. Try again.");
    }

    private static InputException NoFunds(string account) =>
        new($"The account {account} lacks the funds to pay for gas on this chain. Send it some, and try again.");

    private static Header Head(string ledger, BigInteger blocks, byte[] hash) =>
        Header.HeadOf(ledger, (long)BigInteger.Min(blocks, long.MaxValue), Convert.ToHexStringLower(hash));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(AnchorClient).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Trim();
    }

    private async Task<long> ChainOf(Web3 web3)
    {
        var actual = (long)(await web3.Eth.ChainId.SendRequestAsync()).Value;
        return actual == (chainId ?? actual)
            ? actual
            : throw new InputException(
                $"The node is on the chain {actual}, not {chainId}. Correct --rpc or --chain-id."
            );
    }

    /// <summary>Messages name only the node's host, since the rest of its URL may hold a secret.</summary>
    private T Talk<T>(Func<Task<T>> conversation)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out var node) || node.Scheme is not ("http" or "https"))
            throw new InputException("--rpc is not the URL of a node. Give one such as http://127.0.0.1:8545.");
        try
        {
            return Task.Run(conversation).GetAwaiter().GetResult();
        }
        catch (Exception exception)
            when (exception is RpcClientUnknownException or RpcClientTimeoutException or OperationCanceledException)
        {
            throw new InputException(
                $"The node at {node.Authority} cannot be reached, or does not answer. Check --rpc, and that it is running."
            );
        }
        catch (Exception exception)
            when (exception is RpcResponseException or Nethereum.ABI.FunctionEncoding.SmartContractRevertException)
        {
            throw new InputException(
                $"The node at {node.Authority} refused: {UserText.Quote(exception.Message)}. If it limits searches of its logs, name the contract with --contract."
            );
        }
    }
}
