namespace Commonwatt;

/// <summary>
/// One of the pool thesis's scenarios, settled without and with the cartel. Its figures are those without, but for the
/// cartel's effect. A mean is over the intervals that traded, and null if none did.
/// </summary>
/// <param name="Number">The thesis's number, from 1 to 4.</param>
/// <param name="Rules">The pool's rules, without the cartel.</param>
/// <param name="WithoutCartel">The settlement without the cartel.</param>
/// <param name="WithCartel">The settlement with it.</param>
internal sealed record PoolScenario(int Number, PoolRules Rules, Settlement WithoutCartel, Settlement WithCartel)
{
    public IntervalRecords<PoolInterval> Log => WithoutCartel.Auction!.Pool;

    public string Description
    {
        get
        {
            var selfConsumption = Rules.SelfConsumption ? "self-consumption" : "no self-consumption";
            return $"{selfConsumption}, {Keyword.Of(Rules.Pricing)} pricing";
        }
    }

    public double? MeanPrice => Mean(Price);

    public double? MeanMarkup => Mean(Markup);

    public double? MeanCartelEffect => Mean(CartelEffect);

    /// <summary>The mean change of the price from one interval to the next, up or down.</summary>
    public double? MeanPriceChange => Mean(PriceChange);

    /// <summary>The share of the intervals that traded in which the price was below the energy's cost.</summary>
    public double? ShareBelowCost => Mean(OneIfBelowCost);

    /// <summary>The share of the traded energy that came from batteries.</summary>
    public double? BatteryShare =>
        WithoutCartel.TradedKwh > 0
            ? (double)(Log.Sum(interval => interval.FromStorage.Kwh) / WithoutCartel.TradedKwh)
            : null;

    /// <summary>The share of the demand that the pool served.</summary>
    public double? ShareServed => DemandKwh > 0 ? (double)(WithoutCartel.TradedKwh / DemandKwh) : null;

    /// <summary>The energy on offer for each kWh of demand, in the intervals with any.</summary>
    public decimal? OfferedPerDemand
    {
        get
        {
            var offeredKwh = Log.Where(interval => interval.Demand.IsPositive).Sum(interval => interval.Offered.Kwh);
            return DemandKwh > 0 ? offeredKwh / DemandKwh : null;
        }
    }

    private decimal DemandKwh => Log.Sum(interval => interval.Demand.Kwh);

    /// <summary>The clearing price per kWh.</summary>
    public double? Price(int interval) => (double?)WithoutCartel.Intervals[interval].Price?.PerKwh;

    /// <summary>The clearing price less the cost of the energy traded, per kWh.</summary>
    public double? Markup(int interval)
    {
        var markup = WithoutCartel.Intervals[interval].Price - Log[interval].Cost;
        return (double?)markup?.PerKwh;
    }

    /// <summary>What the cartel adds to the clearing price, per kWh.</summary>
    public double? CartelEffect(int interval)
    {
        var added = WithCartel.Intervals[interval].Price - WithoutCartel.Intervals[interval].Price;
        return (double?)added?.PerKwh;
    }

    /// <summary>The share of an interval's traded energy that came from batteries, in per cent.</summary>
    public double? BatteryPercent(int interval)
    {
        var traded = WithoutCartel.Intervals[interval].Traded;
        return traded.IsPositive ? 100d * Log[interval].FromStorage.Micro / traded.Micro : null;
    }

    private double? PriceChange(int interval)
    {
        if (interval == 0)
            return null;

        var change = Price(interval) - Price(interval - 1);
        return change is null ? null : Math.Abs(change.Value);
    }

    private double? OneIfBelowCost(int interval) =>
        Markup(interval) switch
        {
            null => null,
            < 0 => 1,
            _ => 0,
        };

    private double? Mean(Func<int, double?> valueOf) => Enumerable.Range(0, Log.Count).Average(valueOf);
}
