namespace Commonwatt.Tests;

public class QuantityTests
{
    [Fact]
    public void Buying_a_tenth_and_two_tenths_from_three_tenths_leaves_nothing() =>
        Assert.Equal(Energy.Zero, Energy.FromKwh(0.3m) - Energy.FromKwh(0.1m) - Energy.FromKwh(0.2m));

    [Fact]
    public void Parts_of_a_split_add_up_and_are_each_within_a_millionth() => ForSeeds(500, seed =>
        {
            var random = new Random(seed);
            long[] weights =
            [
                1,
                .. Enumerable
                    .Range(0, random.Next(8))
                    .Select(_ => random.Pick(0, 1, random.NextInt64(1_000_000_000_000))),
            ];
            var amount = new Energy(random.Pick(1, random.NextInt64(1_000_000_000_000)));
            var split = new EnergySplit(amount, weights.Sum());
            var parts = weights.Select(weight => split.Take(weight)).ToArray();

            Assert.Equal(amount, Energy.Sum(parts));
            Assert.All(parts.Zip(weights), part =>
                Near((decimal)amount.Micro * part.Second / weights.Sum(), part.First.Micro, 1)
            );
        });

    [Fact]
    public void Amounts_rounded_together_keep_their_total()
    {
        var third = Energy.FromKwh(1) * Price.Of(0.333333333m);
        Assert.Equal([0.34m, 0.33m, 0.33m], Money.RoundTogether([third, third, third]));
    }

    [Theory]
    [InlineData("2025-03-30T03:00+02:00")]
    [InlineData("2025-01-01T00:00+00:00")]
    [InlineData("1999-12-31T23:59:07-03:30")]
    public void A_time_is_written_with_its_offset_and_with_seconds_only_if_it_has_any(string time) =>
        Assert.Equal(time, IsoText.Of(DateTimeOffset.Parse(time, System.Globalization.CultureInfo.InvariantCulture)));

    [Theory]
    [InlineData("2025-03-30", 92)]
    [InlineData("2025-06-01", 96)]
    [InlineData("2025-10-26", 100)]
    public void A_local_day_has_as_many_quarter_hours_as_the_clock_gives_it(string day, int count)
    {
        var year = new Timeline(
            new DateTimeOffset(2025, 1, 1, 0, 0, 0, TimeSpan.FromHours(1)),
            TimeSpan.FromMinutes(15),
            35_040,
            "Europe/Madrid"
        );
        var date = DateOnly.Parse(day, System.Globalization.CultureInfo.InvariantCulture);
        Assert.Equal(count, year.Days(date, date).Count);
    }
}
