namespace Commonwatt.Ledger;

/// <summary>What a line's <c>type</c> may say. They are texts, since a file under check may say anything.</summary>
internal static class BlockType
{
    /// <summary>The block that opens a ledger, or changes its rules.</summary>
    public const string Rules = "rules";

    /// <summary>The inputs and results of one interval.</summary>
    public const string Interval = "interval";

    /// <summary>The last line. It has no entries, and shows that nothing was cut off the end.</summary>
    public const string Head = "head";
}
