namespace Commonwatt.Tests;

/// <summary>
/// Makes a <see cref="RandomCommunity"/> more like a real one, by a seed: it may get meters that change hands, tariffs,
/// priorities, no netting, a surplus cap, and terms that change.
/// </summary>
internal sealed class RandomTerms(int seed, Community plain)
{
    private static readonly string[] TariffNames = [LocalTariff.Standard, "buyers", "sellers", "bare"];

    // Another sequence than the community's own.
    private readonly Random random = new(~seed * 31);

    private int Days => plain.Timeline.Count;

    /// <summary>
    /// Whether all members keep the community's grid prices and default limits, and no tariff has prices.
    /// </summary>
    public bool AtDefaultPrices { get; init; }

    /// <summary>
    /// What a grid operator might have allocated: some part of each column's energy, with sides that differ.
    /// </summary>
    public static Community WithAllocation(Community community) =>
        community with
        {
            Allocation = new OperatorAllocation(
                PartOf(community.Consumption, 0.5m),
                PartOf(community.Generation, 0.4m)
            ),
        };

    public Community Draw()
    {
        var netting = random.Next(2) == 0;
        var community = WithMeters(plain with { Netting = netting, Members = DrawMembers(plain.Members, netting) });

        return WithAllocation(community) with
        {
            LocalTariffs = DrawTariffs(),
            SurplusCap = random.Pick(null, null, new SurplusCap(), new SurplusCap(DrawTariff())),
            Changes =
            [
                .. Enumerable
                    .Range(1, Days - 1)
                    .Where(_ => random.Next(2) == 0)
                    .Select(day => DrawChange(day, netting)),
            ],
        };
    }

    private static Readings PartOf(Readings readings, decimal part) =>
        Readings.FromKwh([
            .. ColumnsOf(readings).Select(column => (column.Id, column.Kwh.Select(kwh => part * kwh).ToList())),
        ]);

    private static List<(string Id, IReadOnlyList<decimal> Kwh)> ColumnsOf(Readings readings) =>
        [
            .. readings.Ids.Select(
                (id, column) =>
                    (
                        id,
                        (IReadOnlyList<decimal>)
                            [.. Enumerable.Range(0, readings.Count).Select(day => readings[day][column].Kwh)]
                    )
            ),
        ];

    private Member[] DrawMembers(IEnumerable<Member> members, bool netting) =>
        [.. members.Select(member => DrawMember(member, netting))];

    private Member DrawMember(Member member, bool netting)
    {
        var drawn = member with
        {
            Share = member.Id == "m0" ? 1 : random.Pick(member.Share, member.Share, 3),
            Priority = random.Pick<int?>(null, null, 1, 2),
            LocalTariff = random.Pick([null, .. TariffNames]),
            Battery = netting ? member.Battery : null,
        };
        if (!AtDefaultPrices)
            return drawn;

        return drawn with
        {
            BuyPrice = null,
            SellPrice = null,
            BidPrice = null,
            AskPrice = null,
            BuyFactor = 1,
            SellFactor = 1,
        };
    }

    /// <summary>
    /// Each meter has a first holder, perhaps a day without any, and then a second, which may be a plant.
    /// </summary>
    private Community WithMeters(Community community)
    {
        var imports = ColumnsOf(community.Consumption);
        var exports = ColumnsOf(community.Generation);
        var holdings = new List<MeterHolding>();

        foreach (var meter in Enumerable.Range(0, random.Next(4)).Select(number => $"meter{number}"))
        {
            imports.Add((meter, EachDay(DrawKwh)));
            exports.Add((meter, EachDay(DrawKwh)));

            var handOver = FirstDay.AddDays(random.Next(Days));
            holdings.Add(DrawHolding(meter, community) with { Until = handOver });
            holdings.Add(DrawHolding(meter, community) with { From = handOver.AddDays(random.Pick(1, 2)) });
        }

        return community with
        {
            Meters = holdings,
            Consumption = Readings.FromKwh(imports),
            Generation = Readings.FromKwh(exports),
        };
    }

    private MeterHolding DrawHolding(string meter, Community community)
    {
        var holder = random.Pick([.. community.MemberIds, .. community.Plants.Select(plant => plant.Id)]);
        var tariff = random.Pick([null, .. TariffNames]);

        return new MeterHolding
        {
            Meter = meter,
            Holder = holder,
            Participation = random.Pick(1, 1, 0.6m),
            LocalTariff = community.MemberIds.Contains(holder) ? tariff : null,
        };
    }

    private Dictionary<string, LocalTariff> DrawTariffs()
    {
        var tariffs = new Dictionary<string, LocalTariff>
        {
            ["buyers"] = new() { BuyPrice = DrawTariff() },
            ["sellers"] = new() { SellPrice = DrawTariff() },
            ["bare"] = new(),
        };
        if (random.Next(2) == 0)
            tariffs[LocalTariff.Standard] = new LocalTariff { BuyPrice = DrawTariff(), SellPrice = DrawTariff() };

        return AtDefaultPrices ? tariffs.ToDictionary(tariff => tariff.Key, _ => new LocalTariff()) : tariffs;
    }

    private Change DrawChange(int day, bool netting)
    {
        var members = DrawMembers(plain.Members, netting);
        var tariffs = DrawTariffs();
        var buyPrice = DrawTariff();
        var localFees = random.Pick(
            Tariff.Flat(0),
            Tariff.Flat(0.03m),
            Tariff.PerInterval(EachDay(() => random.Pick(0, 0.05m)))
        );

        return new Change(FirstDay.AddDays(day), terms =>
            terms with
            {
                Members = members,
                LocalTariffs = tariffs,
                BuyPrice = buyPrice,
                LocalFees = localFees,
            }
        );
    }

    private Tariff DrawTariff() =>
        random.Next(2) == 0 ? Tariff.Flat(DrawPrice()) : Tariff.PerInterval(EachDay(DrawPrice));

    private decimal DrawKwh() => random.Pick(0, 1, 0.3m, random.Next(5_000_000) / 1e6m);

    private decimal DrawPrice() => random.Pick(-0.05m, 0.12m, 0.3m, 0.4m, random.Next(-100_000, 500_000) / 1e6m);

    private decimal[] EachDay(Func<decimal> draw) => [.. Enumerable.Range(0, Days).Select(_ => draw())];
}
