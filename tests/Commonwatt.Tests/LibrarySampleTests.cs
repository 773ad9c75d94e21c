using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>The samples of docs/library.md.</summary>
public class LibrarySampleTests
{
    [Fact]
    public void Load_a_case()
    {
        var folder = Paths.Example("village");

        var village = CaseFolder.Load(folder, "market.design=surplus-based");
        var settlement = village.Community.Settle(village.Design);
        var lines = settlement.Bills.Select(bill => $"{bill.Member.Id} pays {bill.Cost} and saves {bill.Savings}");

        Assert.Equal(10, lines.Count());
        Assert.All(settlement.Bills, bill => Assert.True(bill.Savings > 0));
    }

    [Fact]
    public void Build_a_community()
    {
        var noon = new DateTimeOffset(2025, 6, 1, 12, 0, 0, TimeSpan.FromHours(2));
        var street = new Community
        {
            Timeline = new Timeline(noon, TimeSpan.FromHours(1), count: 2, "Europe/Madrid"),
            BuyPrice = Tariff.Flat(0.30m),
            SellPrice = Tariff.Flat(0.10m),
            Members = [new Member { Id = "bakery" }, new Member { Id = "school" }],
            Consumption = Readings.FromKwh(("bakery", [3, 4]), ("school", [1, 1])),
            Generation = Readings.FromKwh(("school", [6, 3])),
        };
        var bakery = street.Settle(new PriceBased()).Bills[0];

        Assert.Equal(5, bakery.BoughtLocalKwh);
        Assert.Equal(1.60m, bakery.Cost);
        Assert.Equal(0.50m, bakery.Savings);
    }

    [Fact]
    public void Compare_a_design_of_your_own()
    {
        var street = CommunityOf((Plain("large"), [3]), (Plain("small"), [1]), (Plain("sunny"), [-2]));

        var results = Comparison.Of(street, [new SmallestFirst(), new PriceBased(), Design.Named("dynamic-key")]);
        var lines = results.Select(result => $"{result.Design} has a Gini index of {result.Gini:0.00}");

        Assert.Equal([0.10m, 0.10m, 0.20m], results[0].Settlement.Each(bill => bill.Savings));
        Assert.Equal(0.40m, results[0].Settlement.Savings);
        Assert.Equal("smallest-first has a Gini index of 0.17", lines.First());
    }

    [Fact]
    public void The_docs_show_this_code()
    {
        var tests = File.ReadAllText(Path.Combine(Paths.Root, "tests/Commonwatt.Tests/LibrarySampleTests.cs"));
        var page = File.ReadAllText(Path.Combine(Paths.Root, "docs/library.md"));

        var samples = Regex.Matches(page, "```csharp(.*?)```", RegexOptions.Singleline);

        Assert.NotEmpty(samples);
        Assert.All(samples, sample => Assert.Contains(OnOneLine(sample.Groups[1].Value), OnOneLine(tests)));
    }

    private static string OnOneLine(string code) => Regex.Replace(code, @"\s+", " ").Trim();

    /// <summary>Serves the smallest needs first, each at the middle of the two grid prices.</summary>
    private sealed class SmallestFirst() : CustomDesign("smallest-first")
    {
        protected override void Clear(MarketInterval market)
        {
            foreach (var buyer in market.Buyers.OrderBy(buyer => buyer.Kwh))
            {
                foreach (var seller in market.Sellers.Where(seller => seller.GridPrice < buyer.GridPrice))
                {
                    var kwh = Math.Min(buyer.Kwh, seller.Kwh);
                    var price = (buyer.GridPrice + seller.GridPrice) / 2;
                    market.Trade(buyer, seller, kwh, price);
                }
            }
        }
    }
}
