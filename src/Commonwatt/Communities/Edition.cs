namespace Commonwatt;

/// <summary>
/// An edition of the rules of clearing. Bills always follow the latest. A ledger is checked by the edition that wrote
/// it, and stores its number, so the older ones stay for good. docs/ledger.md lists how they differ.
/// </summary>
internal enum Edition
{
    First = 1,
    Second = 2,
}
