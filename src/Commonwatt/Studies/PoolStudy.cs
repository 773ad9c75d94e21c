using System.Globalization;

namespace Commonwatt;

/// <summary>One of the thesis's scenarios, with and without the cartel. A mean is over the intervals that traded, and null if none did.</summary>
internal sealed record PoolScenario(int Number, Pool Design, Settlement Free, Settlement WithCartel)
{
    public IntervalRecords<PoolInterval> Log => Free.Auction!.Pool;

    public string Description =>
        $"{(Design.SelfConsumption ? "self-consumption" : "no self-consumption")}, {Keyword.Of(Design.Pricing)} pricing";

    public double? MeanPrice => All(Price).Average();

    public double? MeanMarkup => All(Markup).Average();

    public double? BelowCost =>
        All(i =>
                Markup(i) is { } markup
                    ? markup < 0
                        ? 1
                        : 0
                    : null
            )
            .Average();

    public double? BatteryShare =>
        Free.TradedKwh > 0 ? (double)(Log.Sum(interval => interval.FromStorage.Kwh) / Free.TradedKwh) : null;

    public double? Served =>
        Log.Sum(interval => interval.Demand.Kwh) is > 0 and var demand ? (double)(Free.TradedKwh / demand) : null;

    /// <summary>The energy on offer for each kWh of demand, in the intervals with any.</summary>
    public decimal? Cover =>
        Log.Sum(interval => interval.Demand.Kwh) is > 0 and var demand
            ? Log.Where(interval => interval.Demand.IsPositive).Sum(interval => interval.Offered.Kwh) / demand
            : null;

    /// <summary>The mean change of the price from one interval to the next.</summary>
    public double? Roughness =>
        All(i => i > 0 && Price(i) - Price(i - 1) is { } change ? Math.Abs(change) : null).Average();

    public double? MeanCartelEffect => All(CartelEffect).Average();

    public double? Price(int interval) => (double?)Free.Intervals[interval].Price?.PerKwh;

    public double? Markup(int interval) => (double?)(Free.Intervals[interval].Price - Log[interval].Cost)?.PerKwh;

    public double? CartelEffect(int interval) =>
        (double?)(WithCartel.Intervals[interval].Price - Free.Intervals[interval].Price)?.PerKwh;

    private IEnumerable<double?> All(Func<int, double?> value) => Enumerable.Range(0, Log.Count).Select(value);
}

/// <summary>The experiment of the pool thesis's chapter 7.</summary>
internal sealed record PoolStudy(PoolScenario[] Scenarios, IReadOnlyList<string> Cartel, Member Watched)
{
    private const int CartelSize = 7;

    public static PoolStudy OnSample(int seed, SettlementOptions options) =>
        Run(
            selfConsumption => PoolTown.Create(seed, selfConsumption),
            new Pool(new Settings()),
            PoolTown.Cartel,
            options
        );

    /// <summary>Unless the case names a cartel, it is the seven largest generators, or the larger half of a small community.</summary>
    public static PoolStudy On(Community community, Pool pool, SettlementOptions options) =>
        Run(
            _ => community,
            pool,
            pool.Cartel.Count > 0
                ? pool.Cartel
                :
                [
                    .. community
                        .Settle(new NoTrade(), options)
                        .Bills.OrderByDescending(bill => bill.GeneratedKwh)
                        .Take(Math.Min(CartelSize, (community.Members.Count + 1) / 2))
                        .Select(bill => bill.Member.Id),
                ],
            options
        );

    public IEnumerable<Finding> Findings()
    {
        yield return Check(
            "The pool serves the whole load at all times.",
            s => s.Served,
            Percent,
            [1, 2, 3, 4],
            v => v.Min() >= 1
        );
        yield return Check(
            "With self-consumption, most traded energy comes from batteries.",
            s => s.BatteryShare,
            Percent,
            [1, 2],
            v => v.Min() > 0.5
        );
        yield return Check(
            "With self-consumption, the price is below cost in few intervals (taken as under 10%).",
            s => s.BelowCost,
            Percent,
            [1, 2],
            v => v.Max() < 0.1
        );
        yield return Check(
            "Without self-consumption, the price is never below cost.",
            s => s.BelowCost,
            Percent,
            [3, 4],
            v => v.Max() == 0
        );
        yield return Check(
            "Pricing by system load gives steadier prices (mean change between intervals).",
            s => s.Roughness,
            Amount,
            [1, 2, 3, 4],
            v => v[1] < v[0] && v[3] < v[2]
        );
        yield return Check(
            "Under own-load pricing, self-consumption gives lower prices.",
            s => s.MeanPrice,
            Amount,
            [1, 3],
            v => v[0] < v[1]
        );
        yield return Check(
            "Scenario 4 trades a smaller share from batteries than scenario 3.",
            s => s.BatteryShare,
            Percent,
            [3, 4],
            v => v[1] < v[0]
        );
        yield return Check(
            "Scenario 1 has the smallest markup over cost.",
            s => s.MeanMarkup,
            Amount,
            [1, 2, 3, 4],
            v => v[0] < v[1..].Min()
        );
        yield return Check(
            "The cartel raises prices in every scenario.",
            s => s.MeanCartelEffect,
            Amount,
            [1, 2, 3, 4],
            v => v.Min() > 0
        );
        yield return Check(
            "The cartel raises prices more without self-consumption.",
            s => s.MeanCartelEffect,
            Amount,
            [1, 2, 3, 4],
            v => v[2] > v[0] && v[3] > v[1]
        );
        yield return Check(
            "The cartel matters less in scenario 2 than in scenario 1.",
            s => s.MeanCartelEffect,
            Amount,
            [1, 2],
            v => v[1] < v[0]
        );
        yield return Check(
            "In scenario 3 nearly the cartel's whole markup reaches the price (taken as 80%).",
            s => s.MeanCartelEffect,
            Amount,
            [3],
            v => v[0] >= 0.8 * (double)Scenarios[2].Design.CartelMarkup.PerKwh
        );

        static string Percent(double share) => (100 * share).ToString("0.#", CultureInfo.InvariantCulture) + "%";
        static string Amount(double price) => price.ToString("0.0000", CultureInfo.InvariantCulture);
    }

    private static PoolStudy Run(
        Func<bool, Community> community,
        Pool pool,
        IReadOnlyList<string> cartel,
        SettlementOptions options
    )
    {
        var members = community(true).Members;
        var watched = members
            .Index()
            .OrderBy(member => (member.Item.Battery is null, cartel.Contains(member.Item.Id)))
            .Skip(members.Count(member => member.Battery is not null) > 8 ? 1 : 0)
            .First();
        return new PoolStudy(Work.Map([1, 2, 3, 4], number =>
            {
                var (selfConsumption, pricing) = (
                    number <= 2,
                    number % 2 == 1 ? PoolPricing.OwnLoad : PoolPricing.SystemLoad
                );
                var (homes, free) = (community(selfConsumption), pool.In(selfConsumption, pricing, [], watched.Index));
                return new PoolScenario(
                    number,
                    free,
                    homes.Settle(free, options),
                    homes.Settle(pool.In(selfConsumption, pricing, cartel, watched.Index), options)
                );
            }), cartel, watched.Item);
    }

    private Finding Check(
        string claim,
        Func<PoolScenario, double?> measure,
        Func<double, string> show,
        int[] numbers,
        Func<double[], bool> holds
    )
    {
        var values = Array.ConvertAll(numbers, number => measure(Scenarios[number - 1]));
        return new Finding(
            claim,
            values.Contains(null) ? null : holds([.. values.Select(value => value!.Value)]),
            string.Join(
                ", ",
                numbers.Zip(values, (number, value) => $"S{number} {(value is { } known ? show(known) : "no trade")}")
            )
        );
    }
}
