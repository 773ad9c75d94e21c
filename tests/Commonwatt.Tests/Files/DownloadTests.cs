using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

public class DownloadTests
{
    public static TheoryData<string> Layouts => new(Downloads.All.Keys);

    public static IEnumerable<TheoryDataRow<string>> RealFiles() =>
        !Directory.Exists(Paths.SharedRoot)
            ? [new("") { Skip = "Needs the reference data in ../shared." }]
            : Expected().Select(file => new TheoryDataRow<string>((string)file["file"]));

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Each_layout_is_known_by_its_content_and_settles_to_its_totals(string layout)
    {
        using var scratch = new Scratch().With("download.dat", Downloads.All[layout].Bytes);
        var file = Inspect(scratch["download.dat"]);
        Assert.Equal(layout.Split(' ')[0], (string)file["format"]);
        Assert.Equal(
            Downloads.All[layout].Holds,
            $"{((string)file["first_start_utc"])[..16]} {file["intervals"]} {(double?)file["import_kwh"] as object ?? "-"} {(double?)file["export_kwh"] as object ?? "-"}"
        );
        if (layout == "pvgis")
            return;

        Scratch
            .Command([
                "new",
                scratch["case"],
                "--meters",
                scratch["download.dat"],
                .. layout is "green-button" or "home-assistant" ? ["--time-zone", "UTC"] : (string[])[],
            ])
            .Succeeds();
        var summary = JsonNode.Parse(
            Scratch.Command("run", scratch["case"], "--out", scratch.Out, "--json").Succeeds().Out
        );
        Assert.Equal(
            ((decimal?)file["import_kwh"] ?? 0, (decimal?)file["export_kwh"] ?? 0),
            ((decimal)summary["consumed_kwh"], (decimal)summary["generated_kwh"])
        );
    }

    [Theory]
    [MemberData(nameof(RealFiles))]
    public void A_real_download_gives_its_totals(string name)
    {
        var expected = Expected().Single(file => (string)file["file"] == name);
        var file = Inspect(Paths.Shared($"meters/{name}"), "--time-zone", (string)expected["time_zone"]);
        Assert.All((string[])["meters", "interval_minutes", "intervals", "first_start_utc", "last_end_utc"], key =>
            Assert.Equal($"{key} {expected[key]}", $"{key} {file[key]}")
        );
        foreach (var key in (string[])["import_kwh", "export_kwh"])
        {
            Assert.Equal(expected[key] is null, file[key] is null);
            Near((decimal?)expected[key] ?? 0, (decimal?)file[key] ?? 0, 0.0006m);
        }
    }

    [Theory]
    [InlineData("prices/entsoe_FR_2020.csv", 8784, "mean_price", 0.03220, 0.000005)]
    [InlineData("prices/esios_1001_pvpc_2023.csv", 8760, "mean_price", 0.14680, 0.000005)]
    [InlineData("prices/esios_1739_surplus_2023.csv", 8761, "mean_price", 0.08568, 0.000005)] // It runs an hour into 2024.
    [InlineData("prices/octopus_agile_import_export_2023.csv", 17518, "missing_intervals", 2, 0)]
    [InlineData("pvgis/glasgow_4kWp_2023.csv", 8760, "export_kwh", 3387.0, 0.05)]
    public void Real_prices_and_yields_give_their_figures(
        string name,
        int intervals,
        string key,
        decimal value,
        decimal tolerance
    )
    {
        var file = Inspect(Paths.Shared($"meters/{name}"));
        Assert.Equal(intervals, (int)file["intervals"]);
        Near(value, (decimal)file[key], tolerance);
    }

    [Fact]
    public void The_dynamic_key_gives_the_Austrian_operators_allocation_in_every_quarter_hour()
    {
        var path = Paths.Shared("meters/at-eda/eda_2023-08.xlsx");
        using var scratch = new Scratch()
            .With("community.toml", Scratch.Settings.Replace("Madrid", "Vienna"))
            .With("meters/eda.xlsx", File.ReadAllBytes(path));
        var community = CaseFolder.Load(scratch.Root).Community;
        var ours = community.Watch("dynamic-key");

        using var table = Table.Find(
            new InputFile(path, "", new DataOptions(), new Findings()),
            cells => cells is ["Spaltensumme / minimale Qualität", ..],
            ragged: true
        );
        var (ids, codes) = (table.RowsAboveHeader[1], table.RowsAboveHeader[^1]);
        var columns = Enumerable
            .Range(0, codes.Length)
            .Where(i => codes[i].StartsWith("Eigendeckung", StringComparison.Ordinal) && ids[i] != "TOTAL")
            .ToList();
        foreach (var (_, trades) in ours)
        {
            Assert.True(table.NextRow());
            Assert.All(columns, column =>
                Near(
                    table.Number(column, 0, 99) ?? 0,
                    trades
                        .Where(trade => trade.Buyer == community.MemberIndex()[ids[column]])
                        .Sum(trade => trade.Energy.Kwh),
                    0.000002m
                )
            );
        }

        Near(162.191m, community.Settle("dynamic-key").TradedKwh, 0.0005m);
    }

    [Fact]
    public void An_unknown_file_is_described_and_the_others_are_still_listed()
    {
        using var scratch = new Scratch()
            .With("odd.csv", "Zeitraum;Menge\nMai;12")
            .With("known.csv", Downloads.All["octopus"].Bytes);
        var outcome = Scratch.Command("inspect", scratch.Root);
        outcome.Refuses("odd.csv", "Zeitraum | Menge", "a column \"start\"");
        Assert.Contains("0.250 kWh", outcome.Out);
    }

    [Fact]
    public void Downloads_of_one_name_from_two_members_stay_two_meters()
    {
        using var scratch = new Scratch()
            .With("a/consumption.csv", Downloads.All["octopus"].Bytes)
            .With("b/consumption.csv", Downloads.All["octopus"].Bytes);
        Scratch.Command("new", scratch["case"], "--meters", scratch["a"], scratch["b"]).Succeeds();
        Assert.Equal(2, CaseFolder.Load(scratch["case"]).Community.Members.Count);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_mutated_download_gives_a_result_or_an_input_error(string layout) =>
        Mutations.Check(Downloads.All[layout].Bytes, 250, (scratch, bytes) =>
        {
            InspectionJson.Of(
                Inspection.Of(scratch.With("meters/m.csv", bytes)["meters/m.csv"], null, new DataOptions())
            );
            scratch.With("community.toml", Scratch.Settings).Settle("data.gaps=estimate");
        });

    private static JsonNode Inspect(string path, params string[] options) =>
        JsonNode.Parse(Scratch.Command(["inspect", path, "--json", .. options]).Succeeds().Out)[0];

    private static JsonArray Expected() =>
        JsonNode.Parse(File.ReadAllText(Path.Combine(Paths.SharedRoot, "meters/expected.json"))).AsArray();
}
