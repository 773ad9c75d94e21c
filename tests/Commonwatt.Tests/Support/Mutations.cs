using System.Text;

namespace Commonwatt.Tests;

/// <summary>Damages a file in small, seeded ways, to find input that crashes a reader.</summary>
internal static class Mutations
{
    // Text that means something to a reader, or that lies at the edge of what it accepts.
    private static readonly string[] Inserts =
    [
        ",",
        ";",
        "\"",
        "\n",
        "-",
        ".",
        "0",
        "9",
        "99999999999",
        "1e30",
        "24:00",
        "\0",
        "é",
        "<",
        "[",
        "=",
        " ",
        "2199",
        "1900",
    ];

    /// <summary>Checks that reading a damaged file either succeeds or fails with an input error.</summary>
    /// <param name="original">The sound file.</param>
    /// <param name="count">How many damaged copies to try, each from a seed of its own.</param>
    /// <param name="read">Reads one copy.</param>
    public static void Check(byte[] original, int count, Action<byte[]> read) => ForSeeds(count, seed =>
        {
            try
            {
                read(Damaged(original, new Random(seed)));
            }
            catch (InputException)
            {
                // A refusal is a right answer to a damaged file.
            }
        });

    private static byte[] Damaged(byte[] original, Random random)
    {
        var bytes = original.ToList();
        var changes = random.Next(1, 4);
        for (var change = 0; change < changes && bytes.Count > 1; change++)
            ChangeOnce(bytes, random);

        return [.. bytes];
    }

    /// <summary>Picks a short stretch, removes none, one or all of its bytes, and puts something there.</summary>
    private static void ChangeOnce(List<byte> bytes, Random random)
    {
        var start = random.Next(bytes.Count);
        var maxLength = Math.Min(random.Pick(2, 8, 60), bytes.Count - start);
        var length = random.Next(maxLength + 1);

        byte[] anyByte = [(byte)random.Next(256)];
        byte[] digit = [(byte)random.Next('0', '9' + 1)];
        var text = Encoding.UTF8.GetBytes(random.Pick(Inserts));
        byte[] stretch = [.. bytes.GetRange(start, length)];
        var inserted = random.Pick([], anyByte, digit, text, stretch);

        var removed = random.Pick(0, Math.Min(1, length), length);
        bytes.RemoveRange(start, removed);
        bytes.InsertRange(start, inserted);
    }
}
