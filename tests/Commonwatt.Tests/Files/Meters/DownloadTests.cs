using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>Every layout of download is recognised and read, as the samples in <see cref="Downloads"/> show.</summary>
public class DownloadTests
{
    public static TheoryData<string> Layouts => new(Downloads.All.Keys);

    /// <summary>A simulated yield is no meter, and so makes no case of its own.</summary>
    public static TheoryData<string> LayoutsOfMeters => new(Downloads.All.Keys.Where(layout => layout != "pvgis"));

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Each_layout_is_known_by_its_content_and_read_to_its_totals(string layout)
    {
        var sample = Downloads.All[layout];
        using var scratch = new Scratch().With("download.dat", sample.Bytes);

        var found = Downloads.Inspect(scratch["download.dat"]);

        Assert.Equal(layout.Split(' ')[0], (string)found["format"]);
        Assert.StartsWith(sample.FirstStartUtc, (string)found["first_start_utc"]);
        Assert.Equal(sample.Intervals, (int)found["intervals"]);
        Assert.Equal(sample.ImportKwh, (decimal?)found["import_kwh"]);
        Assert.Equal(sample.ExportKwh, (decimal?)found["export_kwh"]);
    }

    [Theory]
    [MemberData(nameof(LayoutsOfMeters))]
    public void Each_layout_makes_a_case_that_settles_to_its_totals(string layout)
    {
        var sample = Downloads.All[layout];
        using var scratch = new Scratch().With("download.dat", sample.Bytes);

        // These two layouts belong to no one country, so they do not tell the case its time zone.
        string[] zone = layout is "green-button" or "home-assistant" ? ["--time-zone", "UTC"] : [];

        Scratch.Command(["new", scratch["case"], "--meters", scratch["download.dat"], .. zone]).Succeeds();
        var outcome = Scratch.Command("run", scratch["case"], "--out", scratch.Out, "--json").Succeeds();

        var summary = JsonNode.Parse(outcome.Out);
        Assert.Equal(sample.ImportKwh ?? 0, (decimal)summary["consumed_kwh"]);
        Assert.Equal(sample.ExportKwh ?? 0, (decimal)summary["generated_kwh"]);
    }

    [Fact]
    public void An_unknown_file_is_described_and_the_others_are_still_listed()
    {
        using var scratch = new Scratch();
        scratch.WithLines("odd.csv", "Zeitraum;Menge", "Mai;12");
        scratch.With("known.csv", Downloads.All["octopus"].Bytes);

        var outcome = Scratch.Command("inspect", scratch.Root);

        outcome.Refuses("odd.csv", "Zeitraum | Menge", "a column \"start\"");
        Assert.Contains("0.250 kWh", outcome.Out);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_mutated_download_gives_a_result_or_an_input_error(string layout)
    {
        using var scratch = BareCase.WithoutReadings();

        Mutations.Check(Downloads.All[layout].Bytes, count: 250, damaged => InspectAndSettle(scratch, damaged));
    }

    private static void InspectAndSettle(Scratch scratch, byte[] download)
    {
        scratch.With("meters/m.csv", download);

        InspectionJson.Of(Inspection.Of(scratch["meters/m.csv"], zone: null, new DataOptions()));
        scratch.Settle("data.gaps=estimate");
    }
}
