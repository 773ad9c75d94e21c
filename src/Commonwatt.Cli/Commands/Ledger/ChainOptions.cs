using System.CommandLine;
using System.Text.RegularExpressions;
using Commonwatt.Ledger;

namespace Commonwatt.Cli;

/// <summary>The options that say on which chain a ledger is anchored.</summary>
internal sealed class ChainOptions
{
    public Option<string> Node { get; } =
        new("--rpc") { Description = "A node of an Ethereum-compatible chain.", HelpName = "url" };

    public Option<string> Contract { get; } =
        new("--contract")
        {
            Description = "The anchor contract. By default it is found in the chain's logs.",
            HelpName = "address",
        };

    public Option<long?> ChainId { get; } =
        new("--chain-id") { Description = "Refuse a node of any other chain.", HelpName = "n" };

    public bool NamesNode(ParseResult parsed) => parsed.GetValue(Node) is not null;

    /// <summary>A client for the node, which the options must name.</summary>
    public AnchorClient Client(ParseResult parsed)
    {
        var contract = parsed.GetValue(Contract);
        if (contract is not null && !Regex.IsMatch(contract, "^0x[0-9a-fA-F]{40}$"))
            throw new InputException("--contract is no address, which is 0x and 40 hexadecimal digits.");

        return new AnchorClient(parsed.GetValue(Node)!, parsed.GetValue(ChainId), contract);
    }
}
