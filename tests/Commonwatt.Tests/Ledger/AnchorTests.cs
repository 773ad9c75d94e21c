using System.Globalization;
using System.Text.RegularExpressions;
using Commonwatt.Ledger;
using Nethereum.Web3;

namespace Commonwatt.Tests;

/// <summary>Anchoring on a real Ethereum node, anvil. Each test has a fresh chain of its own.</summary>
public sealed class AnchorTests : IAsyncLifetime
{
    private const int AnvilChainId = 31337;

    private readonly Scratch scratch = new();
    private Service node;

    /// <summary>The private keys of the funded accounts that anvil prints. The first is the operator's.</summary>
    private string[] accounts;

    public async ValueTask InitializeAsync()
    {
        var port = Service.FreePort();
        node = new Service(port, Programs.Find("anvil"), ["--host", "127.0.0.1", "--port", $"{port}"]);
        await node.Says("Listening");

        accounts = [.. Regex.Matches(node.Log, @"\(\d\) (0x[0-9a-f]{64})").Select(match => match.Groups[1].Value)];
        scratch.With("account", accounts[0]);
    }

    [Fact]
    public void A_ledger_that_was_never_anchored_is_said_to_be_so()
    {
        var outcome = Verify(LedgerOf(1, 2));

        Assert.Contains("No head of this ledger is anchored", outcome.Error);
    }

    [Fact]
    public void An_account_without_funds_is_refused()
    {
        scratch.With("account", new string('1', 64));

        var outcome = Anchor(LedgerOf(1, 2));

        outcome.Refuses("lacks the funds");
    }

    [Fact]
    public void A_node_on_another_chain_than_the_expected_one_is_refused()
    {
        var outcome = Anchor(LedgerOf(1, 2), "--chain-id", "1");

        outcome.Refuses($"on the chain {AnvilChainId}");
    }

    [Fact]
    public void A_node_that_is_down_is_a_clear_error()
    {
        node.Dispose();

        var outcome = Verify(LedgerOf(1, 2));

        outcome.Refuses("cannot be reached");
    }

    [Fact]
    public void The_same_head_is_not_anchored_twice()
    {
        AnchorInTurn(LedgerOf(1, 2));

        var outcome = Anchor(LedgerOf(1, 2));

        Assert.Contains("already", outcome.Succeeds().Out);
    }

    [Fact]
    public void A_longer_head_goes_to_the_same_contract_for_little_gas()
    {
        var contract = AnchorInTurn(LedgerOf(1, 2));

        var printed = Anchor(LedgerOf(1, 2, 3)).Succeeds().Out;

        var gas = int.Parse(Regex.Match(printed, @"(\d+) gas").Groups[1].Value, CultureInfo.InvariantCulture);
        Assert.Contains(contract, printed);
        Assert.InRange(gas, 75_000, 90_000);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_ledger_that_has_grown_since_agrees_with_its_anchors(bool namesContract)
    {
        var options = AnchorThreeHours(namesContract);

        var outcome = Verify(LedgerOf(1, 2, 3, 4), options);

        Assert.Contains("anchors 4 of its 5 blocks", outcome.Succeeds().Out);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_history_that_was_rewritten_and_signed_again_is_caught(bool namesContract)
    {
        var options = AnchorThreeHours(namesContract);

        var outcome = Verify(LedgerOf(9, 2, 3), options);

        Assert.Matches("Block 2 .* rewritten and signed again", outcome.Error);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_ledger_that_is_shorter_than_its_anchor_is_caught(bool namesContract)
    {
        var options = AnchorThreeHours(namesContract);

        var outcome = Verify(LedgerOf(1, 2), options);

        outcome.FailsCheck();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_rewritten_history_cannot_be_anchored(bool namesContract)
    {
        var options = AnchorThreeHours(namesContract);

        var outcome = Anchor(LedgerOf(9, 2, 3, 4), options);

        outcome.FailsCheck();
    }

    [Theory]
    [InlineData(1, 9, "only the operator")]
    [InlineData(0, 4, "must be longer")]
    public async Task The_contract_itself_refuses_a_stranger_and_a_head_that_is_no_longer(
        int account,
        int blocks,
        string reason
    )
    {
        var contract = AnchorInTurn(LedgerOf(1, 2), LedgerOf(1, 2, 3));
        var sender = new Nethereum.Web3.Accounts.Account(accounts[account], AnvilChainId);
        var append = new Web3(sender, node.Url).Eth.GetContract(AnchorContract.Abi, contract).GetFunction("append");

        var refusal = await Assert.ThrowsAnyAsync<Exception>(() =>
            append.EstimateGasAsync(sender.Address, gas: null, value: null, blocks, new byte[32], new byte[64])
        );

        Assert.Contains(reason, refusal.Message);
    }

    public ValueTask DisposeAsync()
    {
        node?.Dispose();
        scratch.Dispose();
        return ValueTask.CompletedTask;
    }

    /// <summary>Writes the ledger of one member with these hourly readings, and returns its path.</summary>
    private string LedgerOf(params decimal[] kwh)
    {
        var name = string.Join('-', kwh);
        var lines = Ledgers.Write(CommunityOf((Plain("a"), kwh)));
        return scratch.With(name, string.Join('\n', lines))[name];
    }

    /// <summary>Anchors the readings 1, 2 and then 1, 2, 3. Returns the options for a later command.</summary>
    private string[] AnchorThreeHours(bool namesContract)
    {
        var contract = AnchorInTurn(LedgerOf(1, 2), LedgerOf(1, 2, 3));
        return namesContract ? ["--contract", contract] : [];
    }

    /// <summary>Returns the address of the contract that holds the heads.</summary>
    private string AnchorInTurn(params string[] ledgers)
    {
        var printed = Array.ConvertAll(ledgers, ledger => Anchor(ledger).Succeeds().Out);
        var address = Regex.Match(printed[0], "0x[0-9a-f]{40}");
        Assert.True(address.Success, printed[0]);
        return address.Value;
    }

    private Outcome Anchor(string ledger, params string[] options) =>
        Scratch.Command([
            "ledger",
            "anchor",
            ledger,
            "--rpc",
            node.Url,
            "--account-file",
            scratch["account"],
            .. options,
        ]);

    private Outcome Verify(string ledger, params string[] options) =>
        Scratch.Command(["ledger", "verify", ledger, "--rpc", node.Url, .. options]);
}
