namespace Commonwatt;

/// <summary>Draws from a seeded <see cref="Random"/>, whose sequence .NET keeps the same between versions.</summary>
/// <remarks>A seed gives the same sample only as long as the draws are made in the same order.</remarks>
internal static class Draws
{
    public static double Between(this Random random, double min, double max) => min + (max - min) * random.NextDouble();

    /// <summary>Whether something with this probability happens.</summary>
    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    /// <summary>Whether something happens that does so once in so many times.</summary>
    public static bool OneIn(this Random random, int times) => random.Next(times) == 0;

    /// <summary>A standard normal number, by the Box-Muller transform.</summary>
    public static double Normal(this Random random)
    {
        var radius = Math.Sqrt(-2 * Math.Log(1 - random.NextDouble()));
        var angle = Math.Tau * random.NextDouble();
        return radius * Math.Cos(angle);
    }

    /// <summary>A factor around one, whose logarithm is normal with this standard deviation.</summary>
    public static double LogNormal(this Random random, double deviation) => Math.Exp(deviation * random.Normal());

    /// <summary>A generator of its own, so that how much one part draws does not change the others.</summary>
    public static Random Fork(this Random random) => new(random.Next());
}
