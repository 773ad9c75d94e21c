namespace Commonwatt.Tests;

/// <summary>The change in the batteries' charge that a comparison counts, against sums on paper.</summary>
public class StoredEnergyTests
{
    private const int HoursPerDay = 24;

    /// <summary>Its battery starts with 10 kWh, and it uses nothing itself unless a test says so.</summary>
    private static readonly Member Owner = Plain("owner") with
    {
        Battery = new Battery { CapacityKwh = 10, Start = 1 },
    };

    [Fact]
    public void Charge_that_the_pool_sells_off_is_taken_from_its_savings()
    {
        var community = CommunityOf((Plain("buyer"), [2, 2]), (Owner, [0, 0]));

        var pool = ComparePool(community);

        // The buyer is spared 4 kWh at 0.30, which the battery then lacks.
        Assert.Equal(1.20m, pool.Settlement.Savings);
        Assert.Equal(-4, pool.Stored.Kwh);
        Assert.Equal(0, pool.AdjustedSavings);
    }

    [Fact]
    public void What_the_owner_would_have_drawn_anyway_does_not_count()
    {
        var community = CommunityOf((Plain("buyer"), [2, 0]), (Owner, [0, 3]));

        var pool = ComparePool(community);

        Assert.Equal(-2, pool.Stored.Kwh);
    }

    [Fact]
    public void The_change_is_valued_at_the_mean_grid_buy_price()
    {
        var community = CommunityOf((Plain("buyer"), [4, 0]), (Owner, [0, 0]));

        var pool = ComparePool(community with { BuyPrice = Tariff.PerInterval([0.40m, 0.10m]) });

        Assert.Equal(-4 * 0.25m, pool.Stored.Value);
    }

    [Fact]
    public void Only_the_billed_days_count_for_the_change_and_for_its_price()
    {
        decimal[] need = [.. AllDay(0.1m), .. AllDay(0.2m), .. AllDay(0.1m)];
        var community = CommunityOf((Plain("buyer"), need), (Owner, new decimal[need.Length])) with
        {
            BuyPrice = Tariff.PerInterval([.. AllDay(0.90m), .. AllDay(0.50m), .. AllDay(0.90m)]),
        };
        var secondDay = FirstDay.AddDays(1);

        var pool = ComparePool(community, new SettlementOptions { From = secondDay, To = secondDay });

        Assert.Equal(new StoredChange(Kwh: -HoursPerDay * 0.2m, PricePerKwh: 0.50m), pool.Stored);
    }

    [Fact]
    public void A_design_that_leaves_batteries_to_their_owners_has_no_change()
    {
        var community = CommunityOf((Plain("buyer"), [2, 0]), (Owner, [0, 3]));

        var result = Comparison.Of(community, [new PriceBased()])[0];

        Assert.Equal(0, result.Stored.Kwh);
    }

    private static Comparison ComparePool(Community community, SettlementOptions options = null) =>
        Comparison.Of(community, [DesignOf("pool")], options)[0];

    private static IEnumerable<decimal> AllDay(decimal value) => Enumerable.Repeat(value, HoursPerDay);
}
