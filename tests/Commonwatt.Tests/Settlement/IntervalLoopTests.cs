namespace Commonwatt.Tests;

/// <summary>The live market and a replay stop and resume the loop, and must still agree with one long run.</summary>
public class IntervalLoopTests
{
    private const int Seeds = 120;

    [Theory]
    [MemberData(nameof(InvariantTests.Designs), MemberType = typeof(InvariantTests))]
    public void A_new_loop_for_each_interval_makes_the_trades_of_one_run(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawAnyCommunity(seed);
            var carried = new CarriedState();
            var resumed = new List<WatchedInterval>();

            for (var interval = 0; interval < community.Timeline.Count; interval++)
            {
                var loop = IntervalLoop.Resume(community, DesignOf(design), carried);
                resumed.AddRange(loop.Clear(new Period(interval, interval + 1)).Select(WatchedInterval.CopyOf));
                carried = loop.Carried();
            }

            var oneRun = community.Watch(design);
            Assert.Equal(oneRun.Select(interval => interval.Trades), resumed.Select(interval => interval.Trades));
        });
    }

    [Theory]
    [MemberData(nameof(InvariantTests.Designs), MemberType = typeof(InvariantTests))]
    public void Passing_over_the_earlier_intervals_does_not_change_the_last(string design)
    {
        ForSeeds(Seeds, seed =>
        {
            var community = DrawAnyCommunity(seed);
            var last = community.Timeline.Count - 1;
            var loop = IntervalLoop.Start(community, DesignOf(design));

            loop.PassOver(new Period(0, last), CancellationToken.None);
            var cleared = WatchedInterval.CopyOf(loop.Clear(new Period(last, last + 1)).Single());

            var inOneRun = community.Watch(design)[last];
            Assert.Equal(inOneRun.Net, cleared.Net);
            Assert.Equal(inOneRun.Trades, cleared.Trades);
        });
    }
}
