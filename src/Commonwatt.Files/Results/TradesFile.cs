namespace Commonwatt.Files;

/// <summary>Writes trades.csv as the intervals clear, so that no run keeps its trades in memory.</summary>
internal sealed class TradesFile(Community community, OutputFolder folder) : IDisposable
{
    private static readonly string[] Header = ["start", "tier", "buyer", "seller", "kwh", "price", "fee", "seller_fee"];

    private readonly string[] tierNames = Keyword.All<Tier>();
    private readonly TableWriter table = folder.CreateTable("trades", Header);

    public void Write(ClearedInterval interval)
    {
        var positions = interval.Positions;
        var start = community.Timeline.StartOf(positions.Interval);

        foreach (var trade in interval.Trades.All)
        {
            // These fees fall on the buyer, so a row without one has none.
            var fee = trade.Buyer == Trade.Nobody ? Price.Zero : positions.LocalFee + trade.Fee;

            table
                .Time(start)
                .Text(tierNames[(int)trade.Tier])
                .Text(IdOf(trade.Buyer))
                .Text(IdOf(trade.Seller))
                .Kwh(trade.Energy)
                .Price(trade.Price)
                .Price(fee)
                .Price(trade.SellerFee)
                .EndRow();
        }
    }

    public void Dispose() => table.Dispose();

    private string? IdOf(int member) => member == Trade.Nobody ? null : community.Members[member].Id;
}
