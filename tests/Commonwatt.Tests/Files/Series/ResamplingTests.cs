namespace Commonwatt.Tests;

/// <summary>Readings and prices of different steps and periods are brought onto one timeline.</summary>
public class ResamplingTests
{
    [Fact]
    public void A_change_of_step_is_summed_to_the_coarsest()
    {
        using var scratch = CaseThatGoesFromHoursToQuarters();

        var settlement = scratch.Settle("grid.buy_price=p");

        // Each hour has the mean of its two prices.
        Assert.Equal([4, 8, 10], ConsumedKwhByInterval(settlement));
        Assert.Equal(4 * 0.15m + 8 * 0.35m + 10 * 0.55m, settlement.Cost);
    }

    [Fact]
    public void Coarse_readings_are_split_on_request_with_a_warning()
    {
        using var scratch = CaseThatGoesFromHoursToQuarters();

        var settlement = scratch.Settle("grid.buy_price=p", "data.minutes=15");

        // Each price holds for two quarter-hours.
        Assert.Equal([1, 1, 1, 1, 2, 2, 2, 2, 1, 2, 3, 4], ConsumedKwhByInterval(settlement));
        Assert.Equal(2 * 0.1m + 2 * 0.2m + 4 * 0.3m + 4 * 0.4m + 3 * 0.5m + 7 * 0.6m, settlement.Cost);
        Assert.Contains("split evenly", Assert.Single(settlement.Warnings));
    }

    [Fact]
    public void Meters_of_different_steps_meet_at_the_coarsest()
    {
        // One meter draws 2 kWh in the hour up to 13:00, in which the other feeds in 1 kWh.
        using var scratch = BareCase.WithoutReadings();
        scratch.With("meters/a.csv", Downloads.Cnmc("ES1;01/06/2024;13;2;R"));
        scratch.WithLines(
            "meters/b.csv",
            "Messzeitpunkt;Einspeisung (kWh)",
            "01.06.2024 12:15;0,25",
            "01.06.2024 12:30;0,25",
            "01.06.2024 12:45;0,25",
            "01.06.2024 13:00;0,25"
        );

        var settlement = scratch.Settle();

        Assert.Equal(1, settlement.Billed.Count);
        Assert.Equal(1m, settlement.TradedKwh);
    }

    [Fact]
    public void A_billed_hour_without_a_price_is_refused()
    {
        using var scratch = CaseWithPricesFromJune();

        scratch.Run("--set", "grid.buy_price=spot").Refuses("no price from 2025-05-31T23:00");
    }

    [Fact]
    public void Only_the_billed_days_need_prices()
    {
        using var scratch = CaseWithPricesFromJune();

        scratch.Run("--set", "grid.buy_price=spot", "--from", "2025-06-01").Succeeds();

        Assert.Equal((2 + 1) * 0.5m, (decimal)scratch.Summary()["cost"]);
    }

    private static Scratch CaseThatGoesFromHoursToQuarters()
    {
        var scratch = BareCase.WithConsumption(
            "start,a",
            "2025-06-01T10:00,4",
            "2025-06-01T11:00,8",
            "2025-06-01T12:00,1",
            "2025-06-01T12:15,2",
            "2025-06-01T12:30,3",
            "2025-06-01T12:45,4"
        );

        return scratch.WithLines(
            "prices.csv",
            "start,p",
            "2025-06-01T10:00,0.1",
            "2025-06-01T10:30,0.2",
            "2025-06-01T11:00,0.3",
            "2025-06-01T11:30,0.4",
            "2025-06-01T12:00,0.5",
            "2025-06-01T12:30,0.6"
        );
    }

    private static Scratch CaseWithPricesFromJune() =>
        Scratch
            .SmallCase()
            .Without("generation.csv")
            .WithLines("consumption.csv", "start,a,b", "2025-05-31T23:00,5,5", "2025-06-01T00:00,2,1")
            .WithLines("prices.csv", "start,spot", "2025-06-01T00:00,0.5");

    private static IEnumerable<decimal> ConsumedKwhByInterval(Settlement settlement) =>
        settlement.Intervals.Select(interval => interval.Consumed.Kwh);
}
