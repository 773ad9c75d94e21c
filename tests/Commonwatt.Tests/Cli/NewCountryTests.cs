using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary><c>commonwatt new --country</c> starts a case with a country's rules, which settles as it is.</summary>
public sealed class NewCountryTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Codes => new("AT", "CZ", "ES", "FR", "IT", "CH", "DE");

    private string Case => scratch["case"];

    private string Settings => File.ReadAllText(scratch["case/community.toml"]);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("AT", "Europe/Vienna", "EUR", "dynamic-key")]
    [InlineData("CZ", "Europe/Prague", "CZK", "static-key")]
    [InlineData("ES", "Europe/Madrid", "EUR", "no-trade")]
    [InlineData("FR", "Europe/Paris", "EUR", "dynamic-key")]
    [InlineData("IT", "Europe/Rome", "EUR", "virtual-sharing")]
    [InlineData("CH", "Europe/Zurich", "CHF", "dynamic-key")]
    [InlineData("de", "Europe/Berlin", "EUR", "dynamic-key")]
    public void A_sample_has_its_countrys_zone_currency_and_design(
        string code,
        string zone,
        string currency,
        string design
    )
    {
        NewSample(code);

        var loaded = CaseFolder.Load(Case);
        Assert.Equal(zone, loaded.Community.Timeline.TimeZone);
        Assert.Equal(currency, loaded.Community.Currency);
        Assert.Equal(design, loaded.Design.Name);
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void A_sample_settles_without_a_warning_and_everyone_gains_from_the_roof(string code)
    {
        NewSample(code);

        var outcome = Run();

        Assert.Empty(outcome.Error);
        Assert.All(scratch.Rows("bills.csv"), bill => Assert.True(bill["cost"] < bill["cost_grid_only"]));
    }

    [Theory]
    [MemberData(nameof(Codes))]
    public void The_designs_can_be_compared_on_a_sample(string code)
    {
        NewSample(code);

        Scratch.Command("compare", Case, "--out", scratch.Out).Succeeds();
    }

    [Theory]
    [InlineData("AT", false)]
    [InlineData("DE", true)]
    public void A_sample_has_batteries_only_where_there_is_netting(string code, bool hasBatteries)
    {
        NewSample(code);

        var members = CaseFolder.Load(Case).Community.Members;
        Assert.Equal(hasBatteries, members.Any(member => member.Battery is not null));
    }

    [Theory]
    [InlineData("ES", 60)]
    [InlineData("IT", 60)]
    [InlineData("FR", 15)]
    public void Hourly_rules_sum_shorter_readings(string code, int minutes)
    {
        NewSample(code, "--minutes", "15");

        Assert.Equal(minutes, CaseFolder.Load(Case).Community.Timeline.Step.TotalMinutes);
    }

    [Fact]
    public void A_time_zone_replaces_the_countrys_in_a_sample()
    {
        NewSample("ES", "--time-zone", "Atlantic/Canary");

        Assert.Equal("Atlantic/Canary", CaseFolder.Load(Case).Community.Timeline.TimeZone);
    }

    [Fact]
    public void A_time_zone_replaces_the_countrys_for_downloads_and_leaves_its_currency()
    {
        NewFrom(["edc"], "--country", "CZ", "--time-zone", "UTC");

        var community = CaseFolder.Load(Case).Community;
        Assert.Equal("UTC", community.Timeline.TimeZone);
        Assert.Equal("CZK", community.Currency);
    }

    [Fact]
    public void A_country_gives_its_zone_to_downloads_that_have_none()
    {
        NewFrom(["home-assistant"], "--country", "DE");

        Assert.Equal("Europe/Berlin", CaseFolder.Load(Case).Community.Timeline.TimeZone);
    }

    [Theory]
    [InlineData("AT", "eda", "operator")]
    [InlineData("AT", "wiener-netze", "dynamic-key")]
    [InlineData("CZ", "edc", "operator")]
    [InlineData("CZ", "home-assistant", "static-key")]
    [InlineData("ES", "datadis", "no-trade")]
    [InlineData("ES", "wiener-netze", "no-trade")]
    [InlineData("FR", "enedis", "dynamic-key")]
    [InlineData("IT", "e-distribuzione", "virtual-sharing")]
    [InlineData("CH", "home-assistant", "dynamic-key")]
    [InlineData("DE", "home-assistant", "dynamic-key")]
    public void Downloads_settle_as_their_operator_says_or_else_by_the_countrys_design(
        string code,
        string layout,
        string design
    )
    {
        NewFrom([layout], "--country", code);

        var summary = JsonNode.Parse(Run("--json").Out);

        Assert.Equal(design, (string)summary["design"]);
    }

    [Theory]
    [InlineData]
    [InlineData("--country", "AT")]
    public void A_meter_that_only_exports_gets_no_share(params string[] options)
    {
        NewFrom(["eda"], options);

        Assert.Equal(["AT1 1", "AT2 0"], Shares());
    }

    [Fact]
    public void Where_all_meters_are_generators_they_share_a_simulated_plant()
    {
        NewFrom(["wiener-netze", "pvgis"]);

        Run();
    }

    [Fact]
    public void Absolute_keys_start_as_equal_parts_that_are_rounded_down()
    {
        var consumers = Enumerable.Range(1, 6).Select(meter => $"IN-{meter}-O;OUT-{meter}-O");
        scratch.WithLines(
            "downloads/edc.csv",
            $"Datum;Cas od;Cas do;IN-0-D;OUT-0-D;{string.Join(';', consumers)}",
            $"01.05.2026;12:00;12:15;6;0{string.Concat(Enumerable.Repeat(";-1;0", 6))}"
        );

        NewFrom([], "--country", "CZ");

        // Six parts of 0.1667 would pass 1.
        Assert.Equal(["0 0", .. Enumerable.Range(1, 6).Select(meter => $"{meter} 0.1666")], Shares());
    }

    [Fact]
    public void A_Spanish_generator_becomes_a_plant_that_the_members_share()
    {
        scratch.WithLines(
            "downloads/datadis.csv",
            "cups;fecha;hora;consumo_kWh;metodoObtencion;energiaVertida_kWh",
            "ES1;2025/06/01;13:00;3;Real;",
            "ES2;2025/06/01;13:00;5;Real;",
            "ES3;2025/06/01;13:00;0;Real;4"
        );
        NewFrom([], "--country", "ES");

        Run();

        // Each has 2 kWh of the plant, and buys the rest at 0.22.
        Assert.Equal([1 * 0.22m, 3 * 0.22m], scratch.Rows("bills.csv").Select(bill => bill["cost"]));
    }

    [Fact]
    public void An_Italian_case_says_that_it_needs_zonal_prices()
    {
        var outcome = NewSample("IT");

        Assert.Contains("put your zone's prices", outcome.Out);
        Assert.Contains("only an example of the zonal price", Settings);
    }

    [Theory]
    [InlineData("eda", "Austria", "AT")]
    [InlineData("edc", "Czechia", "CZ")]
    [InlineData("datadis", "Spain", "ES")]
    [InlineData("enedis", "France", "FR")]
    [InlineData("e-distribuzione", "Italy", "IT")]
    public void Without_a_country_the_one_that_the_files_suggest_is_named(string layout, string name, string code)
    {
        var outcome = NewFrom([layout]);

        Assert.Contains($"come from {name}", outcome.Out);
        Assert.Contains($"--country {code}", outcome.Out);
    }

    [Theory]
    [InlineData("octopus")]
    [InlineData("eda", "enedis")]
    public void Files_from_no_known_country_or_from_several_suggest_none(params string[] layouts)
    {
        var outcome = NewFrom(layouts);

        Assert.DoesNotContain("--country", outcome.Out);
    }

    [Fact]
    public void Files_from_another_country_get_a_warning()
    {
        var outcome = NewFrom(["enedis"], "--country", "IT");

        Assert.Contains("warning: These files seem to come from France", outcome.Error);
    }

    [Fact]
    public void An_unknown_country_is_refused_with_the_choices()
    {
        var outcome = Scratch.Command("new", Case, "--country", "UK");

        outcome.Refuses("--country is \"UK\"", "AT (Austria)", "DE (Germany)", "leave it out");
        Assert.False(Directory.Exists(Case));
    }

    [Theory]
    [InlineData("--days", "1")]
    [InlineData("--days", "1", "--country", "FR")]
    public void A_sample_scales_the_pool_to_the_grids_prices(params string[] options)
    {
        Scratch.Command(["new", Case, .. options]).Succeeds();

        Assert.Contains("[pool]\nscale = \"grid\"", Settings);
    }

    [Fact]
    public void A_case_from_downloads_scales_the_pool_to_the_grids_prices()
    {
        NewFrom(["octopus"]);

        Assert.Contains("[pool]\nscale = \"grid\"", Settings);
    }

    [Fact]
    public void The_example_village_has_the_settings_that_new_writes()
    {
        Scratch.Command("new", Case, "--days", "1").Succeeds();

        Assert.Equal(File.ReadAllText(Path.Combine(Paths.Example("village"), "community.toml")), Settings);
    }

    private Outcome NewSample(string code, params string[] options) =>
        Scratch.Command(["new", Case, "--country", code, "--members", "6", "--days", "3", .. options]).Succeeds();

    /// <summary>Starts the case from the sample download of each layout, and any that the test has written.</summary>
    private Outcome NewFrom(string[] layouts, params string[] options)
    {
        foreach (var layout in layouts)
            scratch.With($"downloads/{layout}.dat", Downloads.All[layout].Bytes);

        return Scratch.Command(["new", Case, .. options, "--meters", scratch["downloads"]]).Succeeds();
    }

    private Outcome Run(params string[] options) =>
        Scratch.Command(["run", Case, "--out", scratch.Out, .. options]).Succeeds();

    /// <summary>Each member's id and share.</summary>
    private IEnumerable<string> Shares() =>
        CaseFolder.Load(Case).Community.Members.Select(member => $"{member.Id} {member.Share}");
}
