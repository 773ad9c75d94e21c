namespace Commonwatt.Ledger;

/// <summary>Where each entry stands in an interval's block: the market's first, and then the members'.</summary>
internal static class EntryIndex
{
    public const int Market = 0;

    /// <param name="member">The member's place in the rules' list.</param>
    public static int OfMember(int member) => 1 + member;

    public static int CountFor(int members) => 1 + members;
}
