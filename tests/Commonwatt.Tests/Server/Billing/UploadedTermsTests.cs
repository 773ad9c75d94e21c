namespace Commonwatt.Tests;

/// <summary>
/// A server bills an uploaded case as the command line does, against sums on paper. Without further terms, a buys
/// 2 kWh from b at 0.20, at noon on Sunday 1 June.
/// </summary>
public class UploadedTermsTests(SharedServer server) : IClassFixture<SharedServer>
{
    private const string June = "2025-06";

    private const string DynamicKey = "[market]\ndesign = \"dynamic-key\"\n";
    private const string Tariff = "[tariffs.standard]\nbuy_price = 0.25\nsell_price = 0.15\n";
    private const string Window = """
        [market.price]
        price = 0.2
        windows = [{ days = "mon-fri", price = 0.19 }, { days = "sun", from = "12:00", until = "13:00", price = 0.15 }]
        """;
    private const string Formula = """price = { column = "spot", steps = true, factor = 2, add = 0.02, cap = 0.5 }""";

    [Theory]
    [InlineData(Tariff, 0.50, -0.30)]
    [InlineData(Tariff + "monthly_fee = 2\nfree_kwh = 1", 2.25, 1.70)] // a pays for 1 kWh, and both pay the fee.
    [InlineData(DynamicKey + "[data]\nnetting = false", 0.45, -0.45)] // a has 3 of 4 kWh of need, and b exports 3.
    [InlineData(DynamicKey + Window, 0.30, -0.30)]
    [InlineData(DynamicKey + Formula, 0.24, -0.24)] // The price is 2 × 0.05 + 0.02.
    [InlineData("[market]\ndesign = \"virtual-sharing\"\nincentive = 0.12", -0.12, -0.12)] // Each gets half.
    public async Task Stored_terms_give_the_same_statements(string terms, decimal buyerOwes, decimal sellerOwes)
    {
        using var scratch = Scratch
            .SmallCase()
            .With("community.toml", Scratch.Settings + terms)
            .With("prices.csv", "start,spot\n2025-06-01T00:00,0.05\n2025-06-01T13:00,0.09\n");

        await AssertOwedEverywhere(scratch, buyerOwes, sellerOwes);
    }

    [Theory]
    [InlineData("social")]
    [InlineData("2.0TD")]
    [InlineData("Sozialer Tarif")]
    [InlineData("réduit")]
    public async Task A_member_keeps_the_tariff_that_it_names(string name)
    {
        using var scratch = Scratch
            .SmallCase()
            .With("community.toml", $"{Scratch.Settings}{Tariff}[tariffs.\"{name}\"]\nbuy_price = 0.05")
            .With("members.csv", $"id,tariff\na,{name}\nb,\n");

        await AssertOwedEverywhere(scratch, 2 * 0.05m, -2 * 0.15m);
    }

    [Fact]
    public async Task A_member_pays_the_fee_for_each_of_its_meters()
    {
        using var scratch = Scratch
            .SmallCase()
            .With("community.toml", $"{Scratch.Settings}[tariffs.standard]\nmeter_fee = 1")
            .With("members.csv", "id,meter\na,M1 M2\nb,M3\n");

        await AssertOwedEverywhere(scratch, 0.40m + 2, -0.40m + 1);
    }

    [Fact]
    public async Task A_tariffs_price_file_is_kept()
    {
        // In ENTSO-E's layout, every hour costs 70 a MWh. A server needs prices for the whole month that it closes.
        const string Header = "MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN|ES";
        const string Terms = "[tariffs.standard]\nbuy_price = { file = \"spot.csv\", add = 0.1 }";
        var starts = Enumerable.Range(0, 30 * 24).Select(hour => new DateTime(2025, 6, 1).AddHours(hour));
        var rows = starts.Select(start => $"{start:dd.MM.yyyy HH:mm} - {start.AddHours(1):dd.MM.yyyy HH:mm},70,EUR,");
        using var scratch = Scratch
            .SmallCase()
            .With("community.toml", Scratch.Settings + Terms)
            .WithLines("spot.csv", [Header, .. rows]);

        await AssertOwedEverywhere(scratch, 2 * (0.07m + 0.1m), -0.40m);
    }

    [Fact]
    public async Task The_surplus_cap_is_kept()
    {
        const string Terms = "surplus_cap = \"month\"\nsurplus_cap_price = 0.05\n[market]\ndesign = \"no-trade\"";
        using var scratch = Scratch.SmallCase().With("community.toml", Scratch.Settings + Terms);
        using var community = await server.NewCommunity("merit-order", members: 0);

        await community.Upload(UploadedFile.Zip("case.zip", scratch.Root));

        // b's 2 kWh would earn 0.20, but it takes only 1 kWh from the grid, which counts at 0.05.
        var bills = await community.BillsOfExport();
        Assert.Equal(0.05m, bills[1]["grid_received"]);
    }

    [Fact]
    public async Task Two_tenants_of_one_meter_with_a_column_each_pay_for_their_own_days()
    {
        using var scratch = BareCase
            .WithConsumption("start,a,b", "2025-06-01T22:00,1,", "2025-06-01T23:00,2,", "2025-06-02T00:00,,4")
            .WithLines("generation.csv", "start,s", "2025-06-01T22:00,9", "2025-06-01T23:00,9", "2025-06-02T00:00,9")
            .WithLines("members.csv", "id,meter,joins,leaves", "a,flat,,2025-06-01", "b,flat,2025-06-02,", "s,,,");

        await AssertOwedEverywhere(scratch, (1 + 2) * 0.20m, 4 * 0.20m, -7 * 0.20m);
    }

    [Fact]
    public async Task A_download_is_split_between_the_tenants_that_the_server_knows()
    {
        const string Download = """
            CUPS;Fecha;Hora;Consumo_kWh;Metodo_obtencion
            ES01;01/06/2025;23;1,000;R
            ES01;01/06/2025;24;2,000;R
            ES01;02/06/2025;1;4,000;R

            """;
        using var community = await server.NewCommunity("price-based", members: 0);
        await community.ChangeMembers(
            new { a = new { meter = "ES01", leaves = "2025-06-01" }, b = new { meter = "ES01", joins = "2025-06-02" } }
        );

        await community.Upload(new UploadedFile("ES01.csv", Download));

        var bills = await community.BillsOfExport();
        Assert.Equal([1 + 2, 4], bills.Select(bill => bill["consumed_kwh"]));
    }

    /// <summary>Checks June's statements: from the case itself, from a server, and from that server's export.</summary>
    private async Task AssertOwedEverywhere(Scratch scratch, params decimal[] owed)
    {
        using var community = await server.NewCommunity("merit-order", members: 0);
        await community.Upload(UploadedFile.Zip("case.zip", scratch.Root));
        await community.CloseMonth(June);
        using var exported = await community.Export();

        Assert.Equal(owed, OwedByCommand(scratch));
        Assert.Equal(owed, await community.Amounts($"months/{June}/statements", "due"));
        Assert.Equal(owed, OwedByCommand(exported));
        ApiAssertions.VerifyLedger(await community.Bytes("ledger"));
    }

    private static List<decimal> OwedByCommand(Scratch scratch)
    {
        Scratch.Command("statements", scratch.Root, "--month", June, "--out", scratch.Out).Succeeds();
        return scratch.Rows("statements.csv").ConvertAll(row => row["due"]);
    }
}
