using System.Numerics;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Web3;

namespace Commonwatt.Ledger;

/// <summary>The account on a chain that sends the operator's transactions, and pays for their gas.</summary>
internal sealed class PayingAccount
{
    /// <summary>A node's estimate of the gas is raised to this share. What is not used is not paid for.</summary>
    private const int GasLimitPercent = 120;

    private static readonly TimeSpan WaitForReceipt = TimeSpan.FromMinutes(10);

    public PayingAccount(string url, long chainId, string privateKey)
    {
        var account = new Nethereum.Web3.Accounts.Account(privateKey, chainId);
        Address = account.Address;

        // Every chain takes the older kind of transaction, with one gas price.
        Web3 = new Web3(account, url);
        Web3.TransactionManager.UseLegacyAsDefault = true;
    }

    public string Address { get; }

    /// <summary>The connection to the node, which signs as this account.</summary>
    public Web3 Web3 { get; }

    /// <exception cref="InputException">The account has less than so many wei.</exception>
    public async Task CheckFunds(BigInteger wei)
    {
        var balance = await Web3.Eth.GetBalance.SendRequestAsync(Address);
        if (balance.Value >= wei)
            return;

        throw new InputException(
            $"The account {Address} lacks the funds to pay for gas on this chain. Send it some, and try again."
        );
    }

    /// <summary>Sends a transaction, and waits until the chain has taken it.</summary>
    /// <exception cref="InputException">The account cannot pay for it, or the chain refuses it.</exception>
    public async Task<TransactionReceipt> Send(TransactionInput transaction)
    {
        using var timeout = new CancellationTokenSource(WaitForReceipt);

        var estimate = await Web3.Eth.Transactions.EstimateGas.SendRequestAsync(transaction);
        transaction.Gas = new HexBigInteger(estimate.Value * GasLimitPercent / 100);
        transaction.GasPrice = await Web3.Eth.GasPrice.SendRequestAsync();
        await CheckFunds(transaction.Gas.Value * transaction.GasPrice.Value);

        var receipt = await Web3.TransactionManager.SendTransactionAndWaitForReceiptAsync(transaction, timeout.Token);
        if (!receipt.Status.Value.IsOne)
            throw new InputException($"The chain refused the transaction {receipt.TransactionHash}. Try again.");

        return receipt;
    }
}
