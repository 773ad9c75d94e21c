namespace Commonwatt.Tests;

internal static class Mutations
{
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

    /// <summary>Damages a file in seeded ways. Reading it may fail only with an input error.</summary>
    public static void Check(byte[] original, int count, Action<Scratch, byte[]> read, Scratch scratch = null)
    {
        using var folder = scratch ?? new Scratch();
        ForSeeds(count, seed =>
        {
            var (random, bytes) = (new Random(seed), original.ToList());
            for (var changes = random.Next(1, 4); changes > 0 && bytes.Count > 1; changes--)
            {
                var at = random.Next(bytes.Count);
                var length = random.Next(Math.Min(random.Pick(2, 8, 60), bytes.Count - at) + 1);
                var piece = random.Pick(
                    [],
                    [(byte)random.Next(256)],
                    [(byte)random.Next('0', '9' + 1)],
                    System.Text.Encoding.UTF8.GetBytes(random.Pick(Inserts)),
                    [.. bytes.GetRange(at, length)]
                );
                bytes.RemoveRange(at, random.Pick(0, Math.Min(1, length), length));
                bytes.InsertRange(at, piece);
            }

            if (Record.Exception(() => read(folder, [.. bytes])) is { } exception and not InputException)
                throw exception;
        });
    }
}
