namespace Commonwatt;

/// <summary>
/// The order in which members reach a first-come market when no real orders were recorded. It is a fair shuffle that
/// depends only on the seed and the time, so a ledger's replay, or a run of a single day, draws the same one.
/// </summary>
internal sealed class ArrivalOrder(int members, long seed)
{
    // What the generator SplitMix64 adds to its state for each number.
    private const ulong Increment = 0x9E3779B97F4A7C15;

    private readonly int[] order = new int[members];

    /// <summary>The members' indices, for the interval that starts at a second of Unix time.</summary>
    public ReadOnlySpan<int> At(long second)
    {
        var state = Mix((ulong)seed) ^ Mix((ulong)second + 1);

        // Fisher and Yates's shuffle, inside out: each member takes a random place so far, whose holder goes to the
        // end.
        for (var member = 0; member < order.Length; member++)
        {
            state += Increment;
            var place = Below(member + 1, Mix(state));
            order[member] = order[place];
            order[place] = member;
        }

        return order;
    }

    /// <summary>Scales 64 random bits, taken as a fraction of 1, to a whole number below a bound.</summary>
    private static int Below(int bound, ulong bits) => (int)(Math.BigMul(bits, (ulong)bound) >> 64);

    /// <summary>
    /// The output function of SplitMix64, in which every bit of the input bears on every bit of the result.
    /// </summary>
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
