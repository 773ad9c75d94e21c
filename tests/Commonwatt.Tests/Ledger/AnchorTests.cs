using System.Text.RegularExpressions;
using Commonwatt.Ledger;
using Nethereum.Web3;

namespace Commonwatt.Tests;

public class AnchorTests
{
    [Fact]
    public void The_shipped_contract_is_what_its_source_compiles_to()
    {
        Programs.Find("solcjs");
        using var scratch = new Scratch();
        Programs.Run("bash", Path.Combine(Paths.Root, "scripts/compile-contract"), scratch.Root);
        Assert.Equal(
            (AnchorClient.Abi, AnchorClient.Bytecode),
            (File.ReadAllText(scratch["LedgerAnchor.abi"]).Trim(), File.ReadAllText(scratch["LedgerAnchor.bin"]).Trim())
        );
    }

    [Fact]
    public async Task An_anchor_on_a_real_node_catches_a_re_signed_history()
    {
        var port = Service.FreePort();
        using var node = await new Service(
            port,
            Programs.Find("anvil"),
            ["--host", "127.0.0.1", "--port", $"{port}"]
        ).Says("Listening");
        var accounts = Regex
            .Matches(node.Log, @"\(\d\) (0x[0-9a-f]{64})")
            .Select(match => match.Groups[1].Value)
            .ToList();
        using var scratch = new Scratch().With("rich", accounts[0]).With("poor", new string('1', 64));
        string Ledger(params decimal[] kwh) =>
            scratch.With($"{kwh.Sum()}", string.Join('\n', LedgerTests.Write(Of((Plain("a"), kwh)))))[$"{kwh.Sum()}"];
        Outcome Anchor(string ledger, params string[] more) =>
            Scratch.Command([
                "ledger",
                "anchor",
                ledger,
                "--rpc",
                node.Url,
                "--account-file",
                scratch["rich"],
                .. more,
            ]);
        Outcome Verify(string ledger, params string[] more) =>
            Scratch.Command(["ledger", "verify", ledger, "--rpc", node.Url, .. more]);

        Assert.Contains("No head of this ledger is anchored", Verify(Ledger(1, 2)).Error);
        Scratch
            .Command("ledger", "anchor", Ledger(1, 2), "--rpc", node.Url, "--account-file", scratch["poor"])
            .Refuses("lacks the funds");
        Anchor(Ledger(1, 2), "--chain-id", "1").Refuses("on the chain 31337");
        var contract = Regex.Match(Anchor(Ledger(1, 2)).Succeeds().Out, "0x[0-9a-f]{40}").Value;
        Assert.Contains("already", Anchor(Ledger(1, 2)).Succeeds().Out);
        var longer = Anchor(Ledger(1, 2, 3)).Succeeds().Out;
        Assert.Contains(contract, longer);
        Assert.InRange(int.Parse(Regex.Match(longer, @"(\d+) gas").Groups[1].Value, null), 75_000, 90_000);

        foreach (
            var named in (string[][])
                [
                    [],
                    ["--contract", contract],
                ]
        )
        {
            Assert.Contains("anchors 4 of its 5 blocks", Verify(Ledger(1, 2, 3, 4), named).Succeeds().Out);
            Assert.Matches("Block 2 .* rewritten and signed again", Verify(Ledger(9, 2, 3), named).Error);
            Assert.Equal((3, 3), (Verify(Ledger(1, 2), named).Code, Anchor(Ledger(9, 2, 3, 4), named).Code));
        }

        // The contract itself refuses a stranger, and a head that is not longer.
        foreach (
            var (key, blocks, reason) in ((string, int, string)[])
                [(accounts[1], 9, "only the operator"), (accounts[0], 4, "must be longer")]
        )
        {
            var account = new Nethereum.Web3.Accounts.Account(key, 31337);
            var append = new Web3(account, node.Url).Eth.GetContract(AnchorClient.Abi, contract).GetFunction("append");
            Assert.Contains(
                reason,
                (
                    await Assert.ThrowsAnyAsync<Exception>(() =>
                        append.EstimateGasAsync(account.Address, null, null, blocks, new byte[32], new byte[64])
                    )
                ).Message
            );
        }

        node.Dispose();
        Verify(Ledger(1, 2)).Refuses("cannot be reached");
    }
}
