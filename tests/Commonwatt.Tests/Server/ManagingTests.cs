using System.Text.Json.Nodes;
using static Commonwatt.Tests.Host;

namespace Commonwatt.Tests;

public sealed class ManagingTests : IAsyncLifetime
{
    private Host host;
    private Client boss;
    private string community;

    public async ValueTask InitializeAsync()
    {
        host = await Start("2025-07-02T09:30+02:00");
        boss = await host.Operator();
        community = await boss.NewCommunity("merit-order", members: 0);
    }

    public ValueTask DisposeAsync()
    {
        boss.Dispose();
        return host.DisposeAsync();
    }

    [Fact]
    public async Task An_upload_with_a_bad_file_names_the_line_and_keeps_nothing()
    {
        await Refused(Upload(("consumption.csv", "start,a\n2025-06-01T12:00,1\n2025-06-01T13:00,much\n")), "line 3");
        await Refused(Upload(("broken.zip", "no archive")), "damaged");
        await Refused(
            Upload(("community.toml", Scratch.Settings + "[files]\nconsumption = \"../outside.csv\"\n")),
            "outside.csv"
        );
        Assert.Empty(await boss.All($"{community}/members"));
    }

    [Fact]
    public async Task One_meter_does_not_replace_the_sum_of_two()
    {
        await boss.Call("PATCH", $"{community}/members", new { ana = new { meter = "ES01 ES02" } });
        await Upload(Meter("ES01", 1), Meter("ES02", 2));
        await Refused(Upload(Meter("ES01", 1)), "all its meters together");
        await Upload(Meter("ES01", 1), Meter("ES02", 4));
        Assert.Equal(10m, await Bill("consumed_kwh"));
    }

    [Fact]
    public async Task A_meter_that_became_a_member_goes_to_another_only_after_that_one_is_removed()
    {
        await Upload(Meter("ES01", 1));
        await Refused(
            boss.Call("PATCH", $"{community}/members", new { ana = new { meter = "ES01" } }),
            "Remove that member"
        );
        await Refused(Set(("plants.0.id", "roof"), ("plants.0.meter", "ES01")), "Remove that member");
        await boss.Call("DELETE", $"{community}/members/ES01");
        await boss.Call("PATCH", $"{community}/members", new { ana = new { meter = "ES01" } });
        await Upload(Meter("ES01", 1));
        Assert.Equal(2m, await Bill("consumed_kwh"));
    }

    [Fact]
    public async Task A_price_file_is_named_and_then_uploaded_and_a_plant_keeps_its_name()
    {
        await Set(("grid.buy_price", "spot.csv"), ("plants.0.id", "roof"));
        await Upload(
            (
                "spot.csv",
                "MTU (CET/CEST),Day-ahead Price [EUR/MWh],Currency,BZN|ES\n01.06.2025 12:00 - 01.06.2025 13:00,100,EUR,\n01.06.2025 13:00 - 01.06.2025 14:00,300,EUR,\n"
            )
        );
        await Upload(Meter("ES01", 1), ("generation.csv", "start,roof\n2025-06-01T12:00,0.5\n2025-06-01T13:00,0\n"));
        await Set(("plants.roof.cost", "0.02"), ("grid.buy_price.add", "0.1"));
        await Refused(Set(("plants.0.id", "school")), "keeps it");
        Assert.Equal(0.5m * 0.2m + 0.4m + 0.01m, await Bill("cost"));
        await Set(("grid.buy_price", "1"));
        Assert.Equal(1.51m, await Bill("cost"));
    }

    [Fact]
    public async Task A_guest_holds_nothing_up_until_the_operator_admits_it()
    {
        await boss.Call("PATCH", $"{community}/members", new { m0 = new { name = "Host" } });
        await boss.Call("POST", $"{community}/live");
        using var member = await boss.As($"{community}/members/m0");
        await Refused(member.Call("POST", $"{community}/members/m0/guests?name=%20"), "name");
        await member.Call("POST", $"{community}/members/m0/guests?name=Guest");
        await host.Advance(Time("2025-07-03T02:00+02:00"), boss, community);
        await boss.Call(
            "POST",
            $"{community}/readings",
            Enumerable
                .Range(1, 16)
                .Select(hours => new
                {
                    member = "m0",
                    start = host.Now.AddHours(-hours),
                    consumed_kwh = 1,
                })
        );
        await Reaches(boss, community, "settled_until", host.Now);

        var guest = (string)(await boss.All($"{community}/members"))[0]["id"];
        await boss.Call(
            "PATCH",
            $"{community}/members",
            new Dictionary<string, object> { [guest] = new { meter = "ES09" } }
        );
        using var exported = await host.Export(boss, community);
        Assert.Matches($"{guest},Guest,invited,m0,0,ES09,2025-07-04", File.ReadAllText(exported["members.csv"]));
    }

    [Theory]
    [InlineData("https://127.0.0.1:5744")]
    [InlineData("http://127.0.0.1:99999")]
    public void A_wrong_address_is_bad_input(string url) =>
        Scratch.Command("serve", "--urls", url, "--data", host.Folder["other"]).Refuses("--urls");

    /// <summary>Two hours from noon on 1 June, as Spain's distributors give them.</summary>
    private static (string, string) Meter(string id, int kwh) =>
        (
            $"{id}.csv",
            $"CUPS;Fecha;Hora;Consumo_kWh;Metodo_obtencion\n{id};01/06/2025;13;{kwh},000;R\n{id};01/06/2025;14;{kwh},000;R\n"
        );

    private Task<JsonNode> Upload(params (string Name, string Text)[] files) =>
        boss.Call(
            "POST",
            $"{community}/uploads",
            Host.Files([.. files.Select(file => (file.Name, System.Text.Encoding.UTF8.GetBytes(file.Text)))])
        );

    private Task<JsonNode> Set(params (string Key, string Value)[] changes) =>
        boss.Call("PATCH", $"{community}/settings", changes.ToDictionary());

    private async Task<decimal> Bill(string column)
    {
        using var exported = await host.Export(boss, community);
        exported.Run().Succeeds();
        return Assert.Single(exported.Rows("bills.csv"))[column];
    }
}
