using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>
/// The rates that a new Italian case has, and those in its comments, give GSE's published premium. Per MWh that is a
/// base of 80, 70 or 60 by the plant's size, plus 0 to 40 as the zonal price falls below 180, plus 4 in the centre or
/// 10 in the north.
/// </summary>
public sealed class ItalianPremiumTests : IDisposable
{
    private const decimal NetworkRefund = 10.57m;

    /// <summary>Per MWh: on both sides of each bend in the premium, and below zero.</summary>
    private static readonly int[] ZonalPrices = [-20, 0, 139, 140, 141, 165, 179, 180, 181, 400];

    private readonly Scratch scratch = new();

    /// <summary>The case shares one MWh in each hour, and has an hour for each zonal price.</summary>
    public ItalianPremiumTests()
    {
        Scratch.Command("new", scratch.Root, "--country", "IT", "--members", "1", "--days", "1").Succeeds();

        var hours = ZonalPrices.Select((price, hour) => (Start: $"2025-06-02T{hour:00}:00", PerKwh: price / 1000m));
        scratch.WithLines("members.csv", "id", "consumer", "producer");
        scratch.WithLines("consumption.csv", ["start,consumer", .. hours.Select(hour => $"{hour.Start},1000")]);
        scratch.WithLines("generation.csv", ["start,producer", .. hours.Select(hour => $"{hour.Start},1000")]);
        scratch.WithLines("prices.csv", ["start,zonal", .. hours.Select(hour => $"{hour.Start},{hour.PerKwh}")]);
    }

    private string Settings => File.ReadAllText(scratch["community.toml"]);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_new_case_has_the_rates_of_a_small_plant_in_the_south()
    {
        scratch.With("community.toml", Settings.Replace("{ price = 0.11,", "{ column = \"zonal\","));

        Assert.Equal(Published(basePerMwh: 80, regionPerMwh: 0), ConsumersIncentive());
    }

    [Theory]
    [InlineData("up to 200 kW, south", 80, 0)]
    [InlineData("up to 200 kW, centre", 80, 4)]
    [InlineData("up to 200 kW, north", 80, 10)]
    [InlineData("up to 600 kW, south", 70, 0)]
    [InlineData("up to 600 kW, centre", 70, 4)]
    [InlineData("up to 600 kW, north", 70, 10)]
    [InlineData("above 600 kW, south", 60, 0)]
    [InlineData("above 600 kW, centre", 60, 4)]
    [InlineData("above 600 kW, north", 60, 10)]
    public void The_rates_in_the_comments_give_the_published_premium(string plant, int basePerMwh, int regionPerMwh)
    {
        var rates = Regex.Match(Settings, $"{plant}: +(.*)").Groups[1].Value;
        string[] change = ["[market]", $"incentive = {{ column = \"zonal\", factor = -1, {rates} }}"];

        scratch.WithLines("community.toml", SettingsEdit.Apply(Settings.Split('\n'), change));

        Assert.Equal(Published(basePerMwh, regionPerMwh), ConsumersIncentive());
    }

    private static decimal Published(int basePerMwh, int regionPerMwh) =>
        ZonalPrices.Sum(zonal => basePerMwh + Math.Clamp(180 - zonal, 0, 40) + regionPerMwh + NetworkRefund);

    /// <summary>The whole incentive, which is here all the consumer's.</summary>
    private decimal ConsumersIncentive()
    {
        scratch.Run("--set", "market.incentive_to_consumers=1", "--set", "market.incentive_to_producers=0").Succeeds();
        return scratch.Rows("bills.csv")[0]["incentive"];
    }
}
