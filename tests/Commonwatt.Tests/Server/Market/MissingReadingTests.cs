namespace Commonwatt.Tests;

/// <summary>How long a live market waits for a meter.</summary>
public class MissingReadingTests
{
    [Fact]
    public async Task An_interval_waits_three_days_for_a_reading_and_then_settles_with_a_gap()
    {
        await using var host = await Host.Start("2025-06-01T11:30+02:00");
        using var community = await host.NewCommunity("price-based", members: 2);
        await community.GoLive();
        var endOfFirstInterval = Host.Time("2025-06-01T13:00+02:00");
        var endOfWait = endOfFirstInterval.AddDays(3);

        await community.AdvanceTo(endOfWait.AddMinutes(-30));
        await community.SendReadings(new ReadingBody("m0", "2025-06-01T12:00+02:00") { ConsumedKwh = 1 });

        var whileWaiting = await community.State();
        Assert.Null(whileWaiting["settled_until"]);

        await community.AdvanceTo(endOfWait);
        await community.WaitUntilSettled(endOfFirstInterval);

        var gaps = await community.Get("gaps");
        var gap = Assert.Single(gaps.AsArray());
        Assert.Equal("m1", (string)gap["member"]);
    }
}
