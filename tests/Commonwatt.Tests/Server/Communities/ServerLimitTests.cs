namespace Commonwatt.Tests;

/// <summary>A server refuses what it cannot keep, says how else to bill it, and stays as it was.</summary>
public class ServerLimitTests(SharedServer server) : IClassFixture<SharedServer>
{
    private const string Meters = "meter,member,until\na,a,2025-06-15\n";
    private const string DatedRows = "id,from,share\na,,1\nb,,1\na,2025-06-15,2\n";
    private const string Change = "[[changes]]\nfrom = 2025-06-15\ngrid.buy_price = 0.4\n";
    private const string Operator = "[market]\ndesign = \"operator\"\n";

    [Theory]
    [InlineData("meters.csv", Meters, "meters.csv: the server cannot keep meters")]
    [InlineData("members.csv", DatedRows, "members.csv, line 4: the server cannot keep a member")]
    [InlineData("community.toml", Scratch.Settings + Change, "the server cannot keep changes")]
    [InlineData("community.toml", Scratch.Settings + Operator, "cannot keep a grid operator")]
    public async Task A_case_that_it_cannot_keep_is_refused_whole(string name, string text, string why)
    {
        using var community = await server.NewCommunity("merit-order", members: 0);
        using var scratch = Scratch.SmallCase().With(name, text);
        var before = await community.State();

        var upload = community.Upload(UploadedFile.Zip("case.zip", scratch.Root));

        await upload.IsRefused(why);
        await upload.IsRefused("commonwatt run");
        Assert.Empty(await community.All("members"));
        Assert.Equal(before.ToJsonString(), (await community.State()).ToJsonString());
    }

    [Theory]
    [InlineData("meters.csv", Meters, "meters.csv")]
    [InlineData("members.csv", DatedRows, "the server cannot keep a member")]
    public async Task Such_a_table_is_refused_on_its_own_too(string name, string text, string why)
    {
        using var community = await server.NewCommunity("merit-order", members: 0);
        await community.ChangeMembers(new { a = new { share = "1" } });

        await community.Upload(new UploadedFile(name, text)).IsRefused(why);

        Assert.Single(await community.All("members"));
    }

    [Fact]
    public async Task A_column_that_names_a_meter_is_refused()
    {
        using var community = await server.NewCommunity("merit-order", members: 0);
        using var scratch = BareCase
            .WithConsumption("start,flat", "2025-06-01T23:00,2", "2025-06-02T00:00,4")
            .WithLines("members.csv", "id,meter,joins,leaves", "a,flat,,2025-06-01", "b,flat,2025-06-02,");

        await community.Upload(UploadedFile.Zip("case.zip", scratch.Root)).IsRefused("flat");

        Assert.Empty(await community.All("members"));
    }

    [Fact]
    public async Task A_member_cannot_be_given_a_day_from_which_its_row_holds()
    {
        using var community = await server.NewCommunity("merit-order", members: 1);

        await community.ChangeMembers(new { m0 = new { from = "2025-06-15" } }).IsRefused("from");
    }

    [Fact]
    public async Task The_design_cannot_be_changed_to_the_operators_allocation()
    {
        using var community = await server.NewCommunity("merit-order", members: 1);

        await community.ChangeSettings(("market.design", "operator")).IsRefused("cannot keep a grid operator");
    }

    [Fact]
    public async Task A_dated_change_cannot_be_added_to_the_settings()
    {
        using var community = await server.NewCommunity("merit-order", members: 1);

        var change = community.ChangeSettings(("changes.0.from", "2025-08-01"), ("changes.0.grid.buy_price", "0.4"));

        await change.IsRefused("changes");
    }
}
