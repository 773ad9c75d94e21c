namespace Commonwatt.Tests;

/// <summary>EDA's workbook gives each meter's allocation and participating part beside its readings.</summary>
public class EdaTests
{
    private const string Consumption = "Gesamtverbrauch lt. Messung (bei Teilnahme gem. Erzeugung) [KWH]";
    private const string Offered = "Anteil gemeinschaftliche Erzeugung [KWH]";
    private const string Covered = "Eigendeckung gemeinschaftliche Erzeugung [KWH]";
    private const string Renewable = "Eigendeckung aus erneuerbarer Energie [KWH]";
    private const string ConsumptionByFactor = "Verbrauch lt. Messung entsprechend dem Teilnahmefaktor je ZP [KWH]";
    private const string Generation = "Gesamte gemeinschaftliche Erzeugung [KWH]";
    private const string GenerationByFactor = "Erzeugung lt. Messung entsprechend dem Teilnahmefaktor und EC-ID [KWH]";
    private const string RemainingSurplus = "Restüberschuss bei EG und je ZP [KWH]";
    private const string Surplus = "Gesamt/Überschusserzeugung, Gemeinschaftsüberschuss [KWH]";

    private static readonly DateTime Noon = new(2024, 6, 1, 12, 0, 0);

    [Fact]
    public void A_consumer_bought_what_the_community_covered()
    {
        var file = OneMeter([Consumption, Offered, Renewable, Covered], [5, 4, 2, 3]);

        var consumer = Downloads.Read(file).Channels.Single();

        Assert.Equal([3m], consumer.Allocated.Kwh());
        Assert.Equal(["10:00 to 10:15"], consumer.Allocated.UtcTimes());
    }

    [Theory]
    [InlineData(null, null, 3, 7)] // 10 - 3
    [InlineData(4, null, 3, 7)] // 10 - 3
    [InlineData(4, 1, 3, 3)] // 4 - 1
    [InlineData(null, 1, 3, 9)] // 10 - 1
    [InlineData(null, null, 11, 0)]
    [InlineData(4, 5, 3, 0)]
    public void A_producer_sold_its_generation_less_the_surplus(int? byFactor, int? remaining, int surplus, int sold)
    {
        var file = OneMeter(
            [Surplus, Generation, GenerationByFactor, RemainingSurplus],
            [surplus, 10, byFactor, remaining]
        );

        var producer = Downloads.Read(file).Channels.Single();

        Assert.Equal([sold], producer.Allocated.Kwh());
    }

    [Theory]
    [InlineData(Consumption, ConsumptionByFactor)]
    [InlineData(Generation, GenerationByFactor)]
    public void A_participation_factor_leaves_the_readings_whole(string whole, string byFactor)
    {
        var file = OneMeter([whole, byFactor], [5, 3], [4, null]);

        var channel = Downloads.Read(file).Channels.Single();

        Assert.Equal([5m, 4m], channel.Readings.Kwh());
        Assert.Equal([3m], channel.Participating.Kwh());
    }

    [Fact]
    public void Rows_without_an_allocation_are_left_out()
    {
        var file = OneMeter([Consumption, Covered], [5, null], [4, 0]);

        var consumer = Downloads.Read(file).Channels.Single();

        Assert.Equal(["10:15 to 10:30"], consumer.Allocated.UtcTimes());
    }

    [Fact]
    public void Each_column_has_its_own_mark_of_quality()
    {
        var file = OneMeter([Consumption, null, Covered, null], [5, "L1", 3, "L3"], [5, "L2", 3, "L1"]);

        var consumer = Downloads.Read(file).Channels.Single();

        Assert.Equal([false, true], consumer.Readings.Select(reading => reading.Estimated));
        Assert.Equal([true, false], consumer.Allocated.Select(reading => reading.Estimated));
    }

    [Fact]
    public void A_sale_is_an_estimate_if_its_generation_or_its_surplus_is()
    {
        var file = OneMeter(
            [Generation, null, Surplus, null],
            [5, "L1", 3, "L1"],
            [5, "L2", 3, "L1"],
            [5, "L1", 3, "L3"]
        );

        var producer = Downloads.Read(file).Channels.Single();

        Assert.Equal([false, true, true], producer.Allocated.Select(reading => reading.Estimated));
    }

    [Fact]
    public void A_meter_that_is_listed_twice_has_an_allocation_for_each_listing()
    {
        var file = OneMeter([Consumption, Covered, Consumption, Covered], [5, 3, null, null], [null, null, 4, 2]);

        var channels = Downloads.Read(file).Channels;

        Assert.Equal([3m, 2m], channels.Select(channel => channel.Allocated.Kwh().Single()));
    }

    [Fact]
    public void An_allocation_that_is_no_amount_counts_as_empty_with_one_warning()
    {
        var findings = new Findings();
        var file = OneMeter([Consumption, Covered], [5, "k.A."], [5, -2], [5, -0.000001], [5, 1]);

        var consumer = Downloads.Read(file, findings).Channels.Single();

        Assert.Equal([0m, 1m], consumer.Allocated.Kwh());
        Assert.Contains("\"k.A.\", which is no amount of energy", Assert.Single(findings.Warnings));
    }

    /// <summary>The sums are those of Eigendeckung, and of generation less Gemeinschaftsüberschuss.</summary>
    [Fact]
    public void A_real_month_gives_what_its_operator_allocated()
    {
        var file = File.ReadAllBytes(Paths.Shared("meters/at-eda/eda_2022-10_trimmed.xlsx"));

        var channels = Downloads.Read(file).Channels.ToLookup(channel => channel.Direction);

        Near(786.796m, channels[Direction.Import].Sum(channel => channel.Allocated.Kwh().Sum()), 0.0005m);
        Near(849.294m, channels[Direction.Export].Sum(channel => channel.Allocated.Kwh().Sum()), 0.0005m);
    }

    /// <summary>A workbook with a row for each quarter-hour from noon. A column without a name has marks.</summary>
    private static byte[] OneMeter(string[] names, params object[][] rows)
    {
        object[] meterIds = ["MeteringpointID", .. names.Select(name => name is null ? "MM" : "AT1")];
        var timedRows = rows.Select((cells, row) => cells.Prepend(Noon.AddMinutes(15 * row)).ToArray());
        return Downloads.Workbook([meterIds, ["Metercode", .. names], .. timedRows]);
    }
}
