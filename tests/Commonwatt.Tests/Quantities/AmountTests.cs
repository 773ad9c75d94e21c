namespace Commonwatt.Tests;

/// <summary>Energy and money are exact, so nothing is lost or made up when they are added, split or rounded.</summary>
public class AmountTests
{
    private const long Trillion = 1_000_000_000_000;

    [Fact]
    public void Buying_a_tenth_and_two_tenths_from_three_tenths_leaves_nothing()
    {
        var left = Energy.FromKwh(0.3m) - Energy.FromKwh(0.1m) - Energy.FromKwh(0.2m);

        Assert.Equal(Energy.Zero, left);
    }

    [Fact]
    public void Parts_of_a_split_add_up_and_are_each_within_a_millionth_of_a_kwh()
    {
        ForSeeds(500, seed =>
        {
            var random = new Random(seed);
            var others = Enumerable.Range(0, random.Next(8)).Select(_ => random.Pick(0, 1, random.NextInt64(Trillion)));
            long[] weights = [1, .. others];
            var whole = new Energy(random.Pick(1, random.NextInt64(Trillion)));

            var split = new EnergySplit(whole, weights.Sum());
            var parts = Array.ConvertAll(weights, weight => split.Take(weight));

            Assert.Equal(whole, Energy.Sum(parts));
            foreach (var (part, weight) in parts.Zip(weights))
                Near((decimal)whole.Micro * weight / weights.Sum(), part.Micro, 1);
        });
    }

    [Fact]
    public void Amounts_rounded_together_keep_their_total()
    {
        var third = Energy.FromKwh(1) * Price.Of(0.333333333m);

        var rounded = Money.RoundTogether([third, third, third]);

        Assert.Equal([0.34m, 0.33m, 0.33m], rounded);
    }
}
