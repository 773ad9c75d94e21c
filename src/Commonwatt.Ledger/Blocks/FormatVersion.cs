namespace Commonwatt.Ledger;

/// <summary>
/// The versions of the format of ledgers and proofs, as docs/ledger.md gives them. Each line has its own, since a
/// server's ledger goes on in the latest after an upgrade.
/// </summary>
internal static class FormatVersion
{
    public const int First = 1;

    /// <summary>The one that is written.</summary>
    public const int Latest = 2;

    public static IEnumerable<int> All => Enumerable.Range(First, Latest - First + 1);
}
