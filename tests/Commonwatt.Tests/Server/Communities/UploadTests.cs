namespace Commonwatt.Tests;

/// <summary>How an operator fills a community from files: of meters, of prices and of whole cases.</summary>
public class UploadTests(SharedServer server) : IClassFixture<SharedServer>
{
    /// <summary>Two hours from noon on 1 June, as ENTSO-E gives them. They cost 0.10 and 0.30 a kWh.</summary>
    private const string SpotPrices = """
        MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN|ES
        01.06.2025 12:00 - 01.06.2025 13:00,100,EUR,
        01.06.2025 13:00 - 01.06.2025 14:00,300,EUR,

        """;

    [Theory]
    [InlineData("consumption.csv", "start,a\n2025-06-01T12:00,1\n2025-06-01T13:00,much\n", "line 3")]
    [InlineData("broken.zip", "no archive", "damaged")]
    [InlineData("community.toml", Scratch.Settings + "[files]\nconsumption = \"../outside.csv\"\n", "outside.csv")]
    public async Task An_upload_with_a_bad_file_says_why_and_keeps_nothing(string name, string text, string why)
    {
        using var community = await EmptyCommunity();

        await community.Upload(new UploadedFile(name, text)).IsRefused(why);

        Assert.Empty(await community.All("members"));
    }

    [Fact]
    public async Task One_meter_does_not_replace_the_sum_of_two()
    {
        using var community = await MemberWithTwoMeters();

        await community.Upload(Meter("ES01", kwh: 1)).IsRefused("all its meters together");
    }

    [Fact]
    public async Task Both_of_a_members_meters_together_replace_their_sum()
    {
        using var community = await MemberWithTwoMeters();

        await community.Upload(Meter("ES01", kwh: 1), Meter("ES02", kwh: 4));

        var bill = await OnlyBill(community);
        Assert.Equal(2 * (1 + 4), bill["consumed_kwh"]);
    }

    [Fact]
    public async Task A_meter_that_became_a_member_cannot_go_to_another_member()
    {
        using var community = await EmptyCommunity();
        await community.Upload(Meter("ES01", kwh: 1));

        await community.ChangeMembers(new { ana = new { meter = "ES01" } }).IsRefused("Remove that member");
    }

    [Fact]
    public async Task A_meter_that_became_a_member_cannot_go_to_a_plant()
    {
        using var community = await EmptyCommunity();
        await community.Upload(Meter("ES01", kwh: 1));

        var change = community.ChangeSettings(("plants.0.id", "roof"), ("plants.0.meter", "ES01"));

        await change.IsRefused("Remove that member");
    }

    [Fact]
    public async Task A_meter_that_became_a_member_can_go_to_another_once_that_one_is_removed()
    {
        using var community = await EmptyCommunity();
        await community.Upload(Meter("ES01", kwh: 1));

        await community.RemoveMember("ES01");
        await community.ChangeMembers(new { ana = new { meter = "ES01" } });
        await community.Upload(Meter("ES01", kwh: 1));

        var bill = await OnlyBill(community);
        Assert.Equal(2m, bill["consumed_kwh"]);
    }

    [Fact]
    public async Task A_bill_follows_the_uploaded_prices_and_the_plants_cost()
    {
        using var community = await MemberWithRoofAndSpotPrices();

        var bill = await OnlyBill(community);

        // With 0.10 added, the member buys 0.5 kWh at 0.20 and 1 kWh at 0.40. The roof's 0.5 kWh cost 0.02 each.
        Assert.Equal(0.5m * 0.2m + 0.4m + 0.01m, bill["cost"]);
    }

    [Fact]
    public async Task A_number_replaces_a_price_file_and_what_was_added_to_it()
    {
        using var community = await MemberWithRoofAndSpotPrices();

        await community.ChangeSettings(("grid.buy_price", "1"));

        // The member buys 1.5 kWh at 1, and pays 0.01 for the roof's energy.
        var bill = await OnlyBill(community);
        Assert.Equal(1.51m, bill["cost"]);
    }

    [Fact]
    public async Task A_plant_with_readings_keeps_its_name()
    {
        using var community = await MemberWithRoofAndSpotPrices();

        await community.ChangeSettings(("plants.0.id", "school")).IsRefused("keeps it");
    }

    private Task<HostedCommunity> EmptyCommunity() => server.NewCommunity("merit-order", members: 0);

    private async Task<HostedCommunity> MemberWithTwoMeters()
    {
        var community = await EmptyCommunity();
        await community.ChangeMembers(new { ana = new { meter = "ES01 ES02" } });
        await community.Upload(Meter("ES01", kwh: 1), Meter("ES02", kwh: 2));
        return community;
    }

    /// <summary>The member uses 1 kWh in each of two hours. In the first, a shared roof gives it half.</summary>
    private async Task<HostedCommunity> MemberWithRoofAndSpotPrices()
    {
        var community = await EmptyCommunity();
        var generation = new UploadedFile("generation.csv", "start,roof\n2025-06-01T12:00,0.5\n2025-06-01T13:00,0\n");

        await community.ChangeSettings(("grid.buy_price", "spot.csv"), ("plants.0.id", "roof"));
        await community.Upload(new UploadedFile("spot.csv", SpotPrices));
        await community.Upload(Meter("ES01", kwh: 1), generation);
        await community.ChangeSettings(("plants.roof.cost", "0.02"), ("grid.buy_price.add", "0.1"));
        return community;
    }

    /// <summary>So many kWh in each of two hours from noon on 1 June, as Spain's distributors give them.</summary>
    private static UploadedFile Meter(string id, int kwh)
    {
        var text = $"""
            CUPS;Fecha;Hora;Consumo_kWh;Metodo_obtencion
            {id};01/06/2025;13;{kwh},000;R
            {id};01/06/2025;14;{kwh},000;R

            """;
        return new UploadedFile($"{id}.csv", text);
    }

    private static async Task<Row> OnlyBill(HostedCommunity community) =>
        Assert.Single(await community.BillsOfExport());
}
