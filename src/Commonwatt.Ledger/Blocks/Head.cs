namespace Commonwatt.Ledger;

/// <summary>
/// What a ledger's last line vouches for: that this ledger has so many blocks, and ends in this hash. Without it,
/// blocks could be cut off the end unnoticed. It is written and signed as a <see cref="Header"/> without entries.
/// </summary>
internal sealed record Head(string LedgerId, long BlockCount, string LastHash)
{
    /// <inheritdoc cref="Header.Version"/>
    public int Version { get; init; } = FormatVersion.Latest;

    public string Signature { get; init; } = "";

    public static Head From(Header header) =>
        new(LedgerId: header.Root, BlockCount: header.Number, LastHash: header.Previous)
        {
            Version = header.Version,
            Signature = header.Signature,
        };

    public Header AsHeader() =>
        new(BlockType.Head, BlockCount, Start: 0, Count: 0, Root: LedgerId, Previous: LastHash)
        {
            Version = Version,
            Signature = Signature,
        };
}
