namespace Commonwatt.Tests;

/// <summary>
/// What <c>commonwatt run</c> writes and prints for <see cref="Scratch.SmallCase"/>, as worked out on paper. In the
/// first hour b sells a 2 kWh, on each of which a pays a fee of 0.02. So they are worth 0.28 to a and 0.10 to b, and
/// the price lies halfway, at 0.19. Each saves 2 × 0.09.
/// </summary>
public class RunResultTests(RunResultTests.SmallRun run) : IClassFixture<RunResultTests.SmallRun>
{
    [Fact]
    public void The_bills_have_a_row_for_each_member()
    {
        const string Expected =
            "member,consumed_kwh,generated_kwh,bought_local_kwh,sold_local_kwh,bought_grid_kwh,sold_grid_kwh,"
            + "cost_grid_only,cost_no_trade,grid_paid,grid_received,local_paid,local_received,"
            + "fees,plant_cost,support,cost,savings,incentive\n"
            + "a,4.000,0.000,2.000,0.000,2.000,0.000,1.20,1.20,0.60,0.00,0.38,0.00,0.04,0.00,0.00,1.02,0.18,0.00\n"
            + "b,2.000,3.000,0.000,2.000,1.000,0.000,0.60,0.10,0.30,0.00,0.00,0.38,0.00,0.00,0.00,-0.08,0.18,0.00\n";

        Assert.Equal(Expected, run.Scratch.Result("bills.csv"));
    }

    [Fact]
    public void The_intervals_have_a_price_only_where_something_is_traded()
    {
        const string Expected = """
            start,consumed_kwh,generated_kwh,traded_kwh,bought_grid_kwh,sold_grid_kwh,stored_kwh,price
            2025-06-01T12:00+02:00,4.000,3.000,2.000,1.000,0.000,0.000,0.190000
            2025-06-01T13:00+02:00,2.000,0.000,0.000,2.000,0.000,0.000,

            """;

        Assert.Equal(Expected, run.Scratch.Result("intervals.csv"));
    }

    [Fact]
    public void The_trades_have_a_row_for_each_side_and_the_buyer_pays_the_fee()
    {
        const string Expected = """
            start,tier,buyer,seller,kwh,price,fee,seller_fee
            2025-06-01T12:00+02:00,primary,a,,2.000,0.190000,0.020000,0.000000
            2025-06-01T12:00+02:00,primary,,b,2.000,0.190000,0.000000,0.000000

            """;

        Assert.Equal(Expected, run.Scratch.Result("trades.csv"));
    }

    [Fact]
    public void The_summary_has_the_totals_of_the_bills()
    {
        var summary = run.Scratch.Summary();

        Assert.Equal(0.18m + 0.18m, (decimal)summary["savings"]);
        Assert.Equal(1.02m - 0.08m, (decimal)summary["cost"]);
        Assert.Equal(2, (int)summary["intervals"]);
        Assert.Equal("price-based", (string)summary["design"]);
    }

    [Fact]
    public void It_prints_the_savings_then_who_gained_most_and_least_and_then_the_files() =>
        Assert.Matches(@"(?s)Saved by trading +0\.36 EUR.*Gained most.*Gained least.*bills\.csv", run.Outcome.Out);

    [Fact]
    public void It_warns_of_nothing() => Assert.Empty(run.Outcome.Error);

    /// <summary>The one run that these tests share.</summary>
    public sealed class SmallRun : IDisposable
    {
        public SmallRun() => Outcome = Scratch.Run("--trades", "--set", "market.local_fee=0.02").Succeeds();

        internal Scratch Scratch { get; } = Scratch.SmallCase();

        internal Outcome Outcome { get; }

        public void Dispose() => Scratch.Dispose();
    }
}
