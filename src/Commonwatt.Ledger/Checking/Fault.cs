using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>Says what is wrong with a ledger, in a sentence that starts with the block: "Block 7 is missing".</summary>
internal static class Fault
{
    /// <summary>A Unix time in the year 2191. A damaged file may hold a later one, which is no date.</summary>
    public const long LatestTime = 7_000_000_000;

    public static CheckFailedException In(Header header, string problem)
    {
        if (header.Start is <= 0 or >= LatestTime)
            return At(header.Number, problem);

        var start = IsoText.Of(DateTimeOffset.FromUnixTimeSeconds(header.Start));
        return At(header.Number, $"({start}) {problem}");
    }

    /// <summary>For a block whose header is missing or cannot be trusted.</summary>
    public static CheckFailedException At(long number, string problem) => new($"Block {number} {problem}");

    /// <summary>The problem with a line's format version, or null if it is a known one.</summary>
    public static string? OfUnknownVersion(int version)
    {
        if (FormatVersion.All.Contains(version))
            return null;

        return $"has the format version {version}, and this Commonwatt knows those up to {FormatVersion.Latest}. "
            + "It is damaged, or needs a later release.";
    }

    /// <summary>Whether an exception is of a kind that a damaged or forged file causes when read or cleared.</summary>
    public static bool ComesFromBadContent(Exception exception) =>
        exception
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or ArgumentException
                or IndexOutOfRangeException
                or ArithmeticException
                or InputException;
}
