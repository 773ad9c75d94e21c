using Commonwatt.Ledger;

namespace Commonwatt.Tests;

/// <summary>The contract is shipped compiled, so that nobody needs a Solidity compiler to build the tool.</summary>
public class AnchorContractTests
{
    [Fact]
    public void The_shipped_contract_is_what_its_source_compiles_to()
    {
        Programs.Find("solcjs");
        using var scratch = new Scratch();

        Programs.Run("bash", Path.Combine(Paths.Root, "scripts/compile-contract"), scratch.Root);

        Assert.Equal(AnchorContract.Abi, File.ReadAllText(scratch["LedgerAnchor.abi"]).Trim());
        Assert.Equal(AnchorContract.Bytecode, File.ReadAllText(scratch["LedgerAnchor.bin"]).Trim());
    }
}
