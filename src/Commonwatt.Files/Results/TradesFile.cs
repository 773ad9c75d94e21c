namespace Commonwatt.Files;

/// <summary>Writes trades.csv as the intervals clear, so that no run keeps its trades in memory.</summary>
internal sealed class TradesFile(Community community, OutputFolder folder) : IDisposable
{
    private readonly string[] tiers = Keyword.All<Tier>();
    private readonly TableWriter table = folder.CreateTable(
        "trades",
        ["start", "tier", "buyer", "seller", "kwh", "price", "fee"]
    );

    public void Write(ClearedInterval cleared)
    {
        var positions = cleared.Positions;
        var trades = cleared.Trades;
        var start = community.Timeline.StartOf(positions.Interval);
        foreach (var trade in trades.All)
        {
            table
                .Time(start)
                .Text(tiers[(int)trade.Tier])
                .Text(IdOf(trade.Buyer))
                .Text(IdOf(trade.Seller))
                .Kwh(trade.Energy)
                .Price(trade.Price)
                .Price(trade.Buyer == Trade.Nobody ? Price.Zero : positions.LocalFee + trade.Fee)
                .EndRow();
        }
    }

    public void Dispose() => table.Dispose();

    private string? IdOf(int member) => member == Trade.Nobody ? null : community.Members[member].Id;
}
