using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>The two-tier paper's tables, which expected.json lists. They have two decimals.</summary>
public class MicrogridDayTests
{
    private const decimal Tolerance = 0.011m;
    private static readonly string Folder = Paths.Example("microgrid-day");
    private static readonly JsonNode Expected = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "expected.json")));

    [Theory]
    [InlineData("clearing-price")]
    [InlineData("bid")]
    [InlineData("ask")]
    public void Merit_order_gives_the_papers_tables(string settlement)
    {
        var community = CaseFolder.Load(Folder).Community;
        var trades = community
            .Watch(
                $"merit-order auction.rules=published auction.ties=larger-first auction.tiers=vulnerable,fee auction.settlement={settlement}"
            )
            .SelectMany(interval => interval.Trades)
            .ToLookup(trade => Keyword.Of(trade.Tier));
        var summary = Run($"auction.settlement={settlement}");
        foreach (var tier in (string[])["primary", "vulnerable", "fee"])
        {
            foreach (var (name, figures) in Expected[tier].AsObject())
            {
                if (name is "kwh" or "value")
                {
                    Near(
                        (decimal)(name == "kwh" ? figures : figures[settlement]),
                        (decimal)summary["tiers"][tier][name],
                        Tolerance
                    );
                    continue;
                }

                foreach (
                    var (member, figure) in (
                        name.EndsWith("kwh", StringComparison.Ordinal) ? figures : figures[settlement]
                    ).AsObject()
                )
                {
                    var own = trades[tier]
                        .Where(trade =>
                            community.Members[name is "bought_kwh" or "paid" ? trade.Buyer : trade.Seller].Id == member
                        );
                    Near(
                        (decimal)figure,
                        own.Sum(trade => trade.Energy.Kwh * (name is "paid" or "received" ? trade.Price.PerKwh : 1)),
                        Tolerance
                    );
                }
            }
        }

        Near(0.1m * (decimal)Expected["fee"]["value"][settlement], (decimal)summary["tiers"]["fee"]["fees"], Tolerance);
        Assert.Contains("published", (string)summary["warnings"][0]);
    }

    [Fact]
    public void The_invited_tier_gives_table_28() =>
        Near(
            (decimal)Expected["invited_in_place_of_fee"]["kwh"],
            (decimal)Run("auction.tiers=[\"vulnerable\", \"invited\"]")["tiers"]["invited"]["kwh"],
            Tolerance
        );

    [Fact]
    public void First_come_trades_the_papers_total() =>
        Near(
            (decimal)Expected["first_come"]["kwh"],
            (decimal)Run("market.design=first-come")["tiers"]["primary"]["kwh"],
            Tolerance
        );

    [Fact]
    public void The_sound_rules_give_what_a_second_implementation_does()
    {
        var (summary, expected) = (Run("auction.rules=sound"), Expected["sound_rules"]);
        Assert.All((string[])["primary", "vulnerable", "fee"], tier =>
            Assert.Equal((decimal)expected[$"{tier}_kwh"], (decimal)summary["tiers"][tier]["kwh"])
        );
        Near((decimal)expected["savings"], (decimal)summary["savings"], Tolerance);
    }

    [Fact]
    public void The_study_sets_our_figures_beside_the_printed_ones()
    {
        using var scratch = new Scratch();
        Scratch.Command("study", "two-tier", "--out", scratch.Out).Succeeds();
        var rows = scratch
            .Result("merit-order.csv")
            .Split('\n')
            .Select(line => line.Split(','))
            .Where(cells => cells.Length == 5)
            .ToList();
        Assert.Equal(11, rows.Count);
        Assert.All(rows, cells => Assert.Equal(cells[2], cells[3]));
    }

    private static JsonNode Run(string setting)
    {
        using var scratch = new Scratch();
        return JsonNode.Parse(
            Scratch.Command("run", Folder, "--set", setting, "--json", "--out", scratch.Out).Succeeds().Out
        );
    }
}
