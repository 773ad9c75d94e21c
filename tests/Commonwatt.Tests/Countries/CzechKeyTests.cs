namespace Commonwatt.Tests;

/// <summary>
/// The settings of a new Czech case share a real month as the data centre EDC did. The month is that of a block of 27
/// flats with one supplier, and the keys were fitted to it.
/// </summary>
public class CzechKeyTests
{
    [Fact]
    public void The_static_key_gives_each_flat_the_operators_allocation_in_every_quarter_hour()
    {
        var month = Paths.Shared("checks/communities/czechia-five-rounds");
        var download = Path.Combine(month, "meters/edc.csv");
        using var scratch = new Scratch();
        Scratch.Command("new", scratch.Root, "--country", "CZ", "--meters", download).Succeeds();
        scratch.With("members.csv", File.ReadAllBytes(Path.Combine(month, "members.csv")));
        var loaded = CaseFolder.Load(scratch.Root, "market.design=static-key");

        var intervals = new List<WatchedInterval>();
        var run = new SettlementRun(loaded.Community, loaded.Design, new SettlementOptions());
        run.Settle(interval => intervals.Add(WatchedInterval.CopyOf(interval)));

        var channels = Downloads.Read(File.ReadAllBytes(download)).Channels;
        var flats = channels.FindAll(channel => channel.Direction == Direction.Import);
        Assert.Equal(27, flats.Count);
        foreach (var flat in flats)
        {
            var member = loaded.Community.MemberIndex()[flat.Meter];
            Assert.Equal(flat.Allocated.Kwh(), intervals.Select(interval => KwhBought(interval, member)));
        }
    }

    private static decimal KwhBought(WatchedInterval interval, int member) =>
        interval.Trades.Where(trade => trade.Buyer == member).Sum(trade => trade.Energy.Kwh);
}
