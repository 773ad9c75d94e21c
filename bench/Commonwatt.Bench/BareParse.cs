using Microsoft.Win32.SafeHandles;

namespace Commonwatt.Bench;

/// <summary>The least that any reader must do: add up a file's numbers on all threads, and check nothing.</summary>
internal static class BareParse
{
    public const string Name = "bare-parse";

    private const int BufferBytes = 1 << 16;

    /// <summary>Runs it in a process of its own, so that it pays for starting as the tool does.</summary>
    public static string[] Command(string folder) => [Environment.ProcessPath!, Name, folder];

    public static long Sum(string folder)
    {
        using var file = File.OpenHandle($"{folder}/consumption.csv");
        var threads = Environment.ProcessorCount;
        var bytesEach = RandomAccess.GetLength(file) / threads + 1;
        return ParallelEnumerable.Range(0, threads).Sum(thread => SumPart(file, thread * bytesEach, bytesEach));
    }

    /// <summary>Sums the runs of digits, passing over decimal points. A number may be cut at either end.</summary>
    private static long SumPart(SafeFileHandle file, long offset, long length)
    {
        var buffer = new byte[BufferBytes];
        var end = offset + length;
        var sum = 0L;
        var number = 0L;

        while (true)
        {
            var wanted = (int)Math.Min(end - offset, buffer.Length);
            var read = RandomAccess.Read(file, buffer.AsSpan(0, wanted), offset);
            if (read == 0)
                return sum + number;

            offset += read;
            foreach (var symbol in buffer.AsSpan(0, read))
            {
                if (char.IsAsciiDigit((char)symbol))
                {
                    number = 10 * number + (symbol - '0');
                }
                else if (symbol != '.')
                {
                    sum += number;
                    number = 0;
                }
            }
        }
    }
}
