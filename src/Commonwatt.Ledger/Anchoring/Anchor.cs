namespace Commonwatt.Ledger;

/// <summary>A ledger's head as it was published on a chain, where not even the operator can change it.</summary>
/// <param name="Contract">The address of the contract that holds it.</param>
/// <param name="Blocks">How many blocks the ledger had then.</param>
/// <param name="LastHash">The hash of the last of them.</param>
internal sealed record Anchor(string Contract, long Blocks, string LastHash);
