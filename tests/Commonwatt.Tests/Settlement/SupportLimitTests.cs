namespace Commonwatt.Tests;

/// <summary>
/// How much monthly support a household gets, and how much others give, against sums on paper. The household can
/// afford 0.10 a kWh for 125 kWh a month.
/// </summary>
public class SupportLimitTests
{
    private const string KeyAtTwentyCents = "dynamic-key market.price=0.2";

    private static readonly SupportRules SocialTariff = SupportRules.Default with { Scheme = SupportScheme.Tariff };

    private static readonly Member Household = Plain("low") with { LowIncome = new LowIncome(500) };

    [Theory]
    [InlineData(28, 30, 50, 2.50)] // 3 of 30 days give 12.5 kWh.
    [InlineData(1, 6, 50, 5)] // 6 days give 25 kWh.
    [InlineData(10, 24, 50, 12.50)] // 15 days give 62.5 kWh.
    [InlineData(1, 30, 50, 25)]
    [InlineData(28, 30, 2, 1.20)] // It uses only 6 of its 12.5 kWh.
    public void A_household_is_supported_for_the_days_on_which_it_belongs(
        int firstDay,
        int lastDay,
        decimal dailyKwh,
        decimal support
    )
    {
        // It pays the grid 0.30, which is 0.20 too much.
        var household = Household with
        {
            Joins = new DateOnly(2025, 4, firstDay),
            Leaves = new DateOnly(2025, 4, lastDay),
        };
        var april = CommunityOf((household, [.. Enumerable.Repeat(dailyKwh, 30)])) with
        {
            Timeline = ThirtyDaysFrom(month: 4, day: 1),
            Support = SocialTariff with { Financing = Financing.Public },
        };

        var bill = april.Settle("no-trade").Bills[0];

        Assert.Equal(support, bill.Support);
    }

    [Theory]
    [InlineData(nameof(Financing.Proportional))]
    [InlineData(nameof(Financing.Producers))]
    public void A_net_seller_gives_at_most_the_margin_cap_of_its_gain(string financing)
    {
        var community = RoofAndHousehold(SocialTariff with { Financing = Enum.Parse<Financing>(financing) });

        var seller = community.Settle(KeyAtTwentyCents).Bills[1];

        Assert.Equal(-0.2m * 8, seller.Support);
    }

    [Theory]
    [InlineData(0.5, 4)]
    [InlineData(0.1, 0.80)]
    public void A_producer_cap_takes_the_margin_caps_place_for_a_net_seller(decimal cap, decimal given)
    {
        var community = RoofAndHousehold(SocialTariff with { ProducerCap = cap });

        var seller = community.Settle(KeyAtTwentyCents).Bills[1];

        Assert.Equal(-given, seller.Support);
    }

    [Theory]
    [InlineData(0.29, 0.20, 0.20)] // It loses 9, gains nothing, and gains 10: it gives a fifth of 1.
    [InlineData(0.35, 0.20, 0)] // It loses 15, and the 10 do not make that good.
    [InlineData(0.10, 0.35, 2.60)] // It gives 2 of 10, loses 15, and gives a fifth of 10 - 2 - 15 + 10.
    public void A_sellers_margin_is_at_most_what_it_has_saved_and_kept_so_far(
        decimal januaryPrice,
        decimal februaryPrice,
        decimal given
    )
    {
        // Each month it sells 100 kWh at 0.20, for which the grid would pay its price of that month.
        var seller = Plain("s") with { SellPrice = ByMonth(januaryPrice, februaryPrice, march: 0.10m) };
        var community = ThreeMonths((Household, EachMonth(100)), (seller, EachMonth(-100)));

        var bill = community.Settle(KeyAtTwentyCents).Bills[1];

        Assert.Equal(-given, bill.Support);
    }

    [Fact]
    public void A_consumers_margin_remembers_a_loss_too()
    {
        // Each month it buys 100 kWh at 0.20. So it loses 9, gains nothing, and gains 10.
        var consumer = Plain("a") with { BuyPrice = ByMonth(january: 0.11m, february: 0.20m, march: 0.30m) };
        var community = ThreeMonths(
            (consumer, EachMonth(100)),
            (Household, EachMonth(100)),
            (Plain("s"), EachMonth(-200))
        );

        var bill = community.Settle(KeyAtTwentyCents).Bills[0];

        Assert.Equal(-0.2m * (10 - 9), bill.Support);
    }

    /// <summary>At 0.20 for 80 kWh, the household's deficit is 8, and so is the seller's gain.</summary>
    private static Community RoofAndHousehold(SupportRules rules) =>
        CommunityOf((Household, [80]), (Plain("s"), [-80])) with
        {
            Support = rules,
        };

    /// <summary>The days from 31 January to 1 March.</summary>
    private static Community ThreeMonths(params (Member Member, decimal[] NetKwh)[] members) =>
        CommunityOf(members) with
        {
            Timeline = ThirtyDaysFrom(month: 1, day: 31),
            Support = SocialTariff,
        };

    /// <summary>Some kWh on one day in each of the <see cref="ThreeMonths"/>.</summary>
    private static decimal[] EachMonth(decimal kwh) => [kwh, kwh, .. new decimal[27], kwh];

    private static Tariff ByMonth(decimal january, decimal february, decimal march) =>
        new([Price.Of(january), .. Enumerable.Repeat(Price.Of(february), 28), Price.Of(march)]);

    private static Timeline ThirtyDaysFrom(int month, int day) =>
        new(new DateTimeOffset(2025, month, day, 0, 0, 0, TimeSpan.Zero), TimeSpan.FromDays(1), 30, "UTC");
}
