namespace Commonwatt.Reports;

/// <summary>What a meeting should know of the designs beside the advice: who loses, and what the totals hide.</summary>
/// <param name="groups">Those under which nobody loses and then the others, each from the best rank down.</param>
internal sealed class ComparisonRemarks(List<DesignGroup> groups)
{
    private const int MostLosersNamed = 3;

    private readonly string currency = groups[0].First.Settlement.Community.Currency;
    private readonly List<Comparison> results = [.. groups.SelectMany(group => group.Results)];

    public List<string> Paragraphs() =>
        [
            .. groups.Where(group => !group.NobodyLoses).Select(WhoLoses),
            .. results.Where(NeedsScaling).Select(HowToScale),
            .. results.Where(result => result.Stored.Value != 0).Select(WhatIsStored),
            .. Enum.GetValues<TradingLimit>().Select(WhichIgnore).OfType<string>(),
        ];

    private string WhoLoses(DesignGroup group)
    {
        var bills = group.First.Settlement.Bills;
        var losers = bills.Where(bill => bill.IsWorseOff).OrderBy(bill => bill.Savings).ToList();
        var losses = losers.Take(MostLosersNamed).Select(LossOf).ToList();

        var unnamed = losers.Count - losses.Count;
        if (unnamed > 0)
            losses.Add(unnamed == 1 ? "1 more loses less" : $"{Words.Whole(unnamed)} more lose less");

        var designs = Words.List(group.Names);
        var membersAre = losers.Count == 1 ? "1 member is" : $"{Words.Whole(losers.Count)} members are";
        return $"Under {designs}, {membersAre} worse off than without trading: {Words.List(losses)}.";
    }

    private string LossOf(Bill bill) => $"{Words.Name(bill.Member)} loses {Amount(-bill.Savings)}";

    private static bool NeedsScaling(Comparison result) =>
        IntervalsAboveGrid(result) > 0 && result.Settlement.Schedule.HasUnscaledPool(result.Settlement.Billed);

    private static int IntervalsAboveGrid(Comparison result) =>
        result.Settlement.Auction?.Pool.Count(interval => interval.AboveGrid) ?? 0;

    private static string HowToScale(Comparison pool) =>
        $"The pool's price is above a buyer's grid price in {Words.Count(IntervalsAboveGrid(pool), "interval")}, "
        + "since its offers take no notice of the grid's prices. The setting pool.scale = \"grid\" puts them between "
        + "what the grid pays and what it charges.";

    private string WhatIsStored(Comparison result)
    {
        var stored = result.Stored;
        var moreOrLess = stored.Kwh > 0 ? "more" : "less";

        return $"Under {result.Design}, the batteries gain {Words.Kwh(Math.Abs(stored.Kwh))} {moreOrLess} over these "
            + $"days than without trading. At the mean grid price of {Words.Number(stored.PricePerKwh, places: 3)} "
            + $"{currency} a kWh that is worth {Amount(Math.Abs(stored.Value))}, so it is ranked by savings of "
            + $"{Amount(result.AdjustedSavings)}, where its bills show {Amount(result.Settlement.Savings)}.";
    }

    private string? WhichIgnore(TradingLimit limit)
    {
        var ignoring = results.FindAll(result => DesignGuide.IgnoredIn(result.Settlement).Contains(limit));
        if (ignoring.Count == 0)
            return null;

        var names = Words.List(ignoring.ConvertAll(result => result.Design));
        return $"This case limits who trades, by {ComparisonWords.Limit(limit)}. That is ignored under {names}.";
    }

    private string Amount(decimal amount) => Words.Money(amount, currency);
}
