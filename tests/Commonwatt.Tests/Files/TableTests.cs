using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

public class TableTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["UTF-16 with tabs"] = text => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(text.Replace(',', '\t'))],
        ["BOM and CR"] = text => [0xEF, 0xBB, 0xBF, .. Utf8(text.Replace('\n', '\r'))],
        ["German spreadsheet"] = text =>
            Encoding.Latin1.GetBytes(
                "Übersicht, Größen\r\n\r\n"
                    + Dates(text.Replace(',', ';').Replace('.', ','), "$3.$2.$1 $4").Replace("\n", ";\r\n;;\r\n")
            ),
        ["American spreadsheet"] = text => Utf8(Dates(text, "$2/$3/$1 $4")),
        ["quoted decimal commas"] = text =>
            Utf8(Regex.Replace(text, @"\d+\.\d+", number => $"\"{number.Value.Replace('.', ',')}\"")),
        ["header in capitals"] = text =>
            Utf8(
                text[..text.IndexOf('\n')].ToUpperInvariant().Replace("_", " ").Replace(",", " , ")
                    + text[text.IndexOf('\n')..]
            ),
        ["workbook"] = text =>
            Downloads.Workbook([
                .. text.Split('\n')
                    .Select(line =>
                        line.Split(',')
                            .Select(cell => double.TryParse(cell, out var number) ? number : (object)cell)
                            .ToArray()
                    ),
            ]),
    };

    public static MatrixTheoryData<string, string> Examples =>
        new(
            ["run village", "run microgrid-day", "negotiate spain-month", "clear pool-example/orders.csv --demand=10"],
            Savings.Keys
        );

    [Theory]
    [MemberData(nameof(Examples))]
    public void An_example_gives_the_same_result_however_its_tables_are_saved(string command, string saving)
    {
        var words = command.Split(' ');
        using var scratch = Scratch.CopyOf(Paths.Example(words[1].Split('/')[0]));
        string Run() =>
            Scratch
                .Command([
                    words[0],
                    scratch[Path.GetFileName(words[1].Contains('/') ? words[1] : "")],
                    "--json",
                    .. words[0] == "clear" ? words[2..] : ["--out", scratch.Out],
                ])
                .Succeeds()
                .Out;
        var clean = Run();
        foreach (var file in Directory.GetFiles(scratch.Root, "*.csv"))
            File.WriteAllBytes(file, Savings[saving](File.ReadAllText(file)));
        Assert.Equal(clean, Run());
    }

    [Theory]
    [InlineData("2025-06-03 14:05:00")]
    [InlineData("2025/6/3 14:05")]
    [InlineData("3.6.25 14.05")]
    [InlineData("3-Jun-25 2:05 pm")]
    [InlineData("Tuesday, June 3rd, 2025 at 2:05 PM")]
    [InlineData("3 de junio de 2025 14:05")]
    [InlineData("3 juin 2025 14h05")]
    [InlineData("20250603T1405")]
    [InlineData("2025-06-03T12:04:59.999Z")]
    [InlineData("2025-06-03T17:35+0530")]
    [InlineData("45811.58681")]
    [InlineData("1748952300")]
    public void A_time_may_be_spelt_in_many_ways(string time) =>
        Assert.Equal("2025-06-03T14:05+02:00", Read($"start;a\n{time};1").Community.Timeline.Label(0));

    [Theory]
    [InlineData("1.234,5", "0,5", 1235)]
    [InlineData("1.234", "0,5", 1234.5)]
    [InlineData("1.234", "0.5", 1.734)]
    [InlineData("1,234", "2", 3.234)]
    [InlineData("1 234,5", "5e-1", 1235)]
    [InlineData("1'234.5", "0.0000005", 1234.500001)]
    public void Other_numbers_settle_what_a_mark_means(string first, string second, decimal sum) =>
        Assert.Equal(sum, Read($"start;a\n2025-06-01T00:00;{first}\n2025-06-01T01:00;{second}").ConsumedKwh);

    [Theory]
    [InlineData("start;a\n2025-06-01T00:00;1.234", "data.decimal_mark=comma", 1234, 6)]
    [InlineData("start;a\n01/02/2025 00:00;1", "data.date_order=day-first", 1, 2)]
    [InlineData("start;a\n01/02/2025 00:00;1", "data.date_order=MDY", 1, 1)]
    public void What_stays_ambiguous_names_the_setting_that_decides(
        string table,
        string setting,
        decimal kwh,
        int month
    )
    {
        Assert.Contains(setting.Split('=')[0], Assert.Throws<InputException>(() => Read(table)).Message);
        Assert.Equal((kwh, month), (Read(table, setting).ConsumedKwh, Read(table, setting).FirstDay.Month));
    }

    [Fact]
    public void Days_that_follow_each_other_settle_the_date_order() =>
        Assert.Equal(2, Read("start,a\n02/01/2025 22:00,1\n02/01/2025 23:00,1\n02/02/2025 00:00,1").FirstDay.Month);

    [Fact]
    public void A_long_table_may_be_in_any_order_and_end_in_totals() =>
        Assert.Equal(
            [4, 6],
            Read(
                    "member,start,kwh\nb,2025-06-01T01:00,4\na,2025-06-01T00:00,1\nb,2025-06-01T00:00,2\na,2025-06-01T01:00,3\nTotal,,10"
                )
                .Each(bill => bill.ConsumedKwh)
        );

    [Fact]
    public void An_accent_is_the_same_however_it_is_stored_and_another_script_needs_its_code_page()
    {
        using var scratch = Scratch
            .SmallCase()
            .Without("generation.csv")
            .With("members.csv", Encoding.Latin1.GetBytes("id\nJosé"))
            .With("consumption.csv", "start,Jose\u0301\n2025-06-01T00:00,1");
        Assert.Equal("José", Assert.Single(scratch.Settle().Bills).Member.Id);
        scratch
            .With("members.csv", [.. "id,name\nJos"u8, 0xC3, 0xA9, (byte)',', 0xC4, 0xEE, 0xEC])
            .Run()
            .Refuses("members.csv, line 2", "data.encoding");
    }

    [Theory]
    [InlineData("community.toml")]
    [InlineData("members.csv")]
    [InlineData("generation.csv")]
    public void A_mutated_case_gives_a_result_or_an_input_error(string file) =>
        Mutations.Check(
            File.ReadAllBytes(Paths.Example($"microgrid-day/{file}")),
            500,
            (scratch, bytes) => scratch.With(file, bytes).Settle(),
            Scratch.CopyOf(Paths.Example("microgrid-day"))
        );

    [Theory]
    [InlineData("span", "50 years")]
    [InlineData("intervals", "2000000 intervals")]
    [InlineData("sparse", "for each reading given")]
    [InlineData("members", "100000 members")]
    [InlineData("line", "16 million characters")]
    [InlineData("workbook", "1 GB")]
    [InlineData("entities", "DTD")]
    public async Task A_limit_is_named_within_a_cap_on_memory_and_time(string limit, string message)
    {
        using var scratch = Scratch.SmallCase().Without("generation.csv", "members.csv");
        string Wide(string start) => $"\n{start},{string.Join(',', Enumerable.Repeat(1, 1000))}";
        _ = limit switch
        {
            "span" => scratch.With(
                "consumption.csv",
                "start,a\n1925-06-01T00:00,1\n2025-06-01T00:00,1\n2025-06-01T01:00,1"
            ),
            "intervals" => scratch.With(
                "consumption.csv",
                "start,a\n2015-06-01T00:00,1\n2025-06-01T00:00,1\n2025-06-01T00:01,1"
            ),
            "sparse" => scratch.With(
                "consumption.csv",
                $"start,{string.Join(',', Enumerable.Range(0, 1000))}{Wide("2005-06-01T00:00")}{Wide("2025-06-01T00:00")}{Wide("2025-06-01T01:00")}"
            ),
            "members" => scratch.With("members.csv", "id\n" + string.Join('\n', Enumerable.Range(0, 100_001))),
            "line" => scratch.With("consumption.csv", "start,a\n\"" + new string('x', 40_000_000)),
            "workbook" => scratch.With("consumption.csv", Inflating()),
            _ => scratch.With(
                "meters/m.xml",
                "<!DOCTYPE feed [<!ENTITY a \"aaaaaaaaaa\"><!ENTITY b \"&a;&a;&a;&a;\">]><feed>&b;</feed>"
            ),
        };
        var start = new ProcessStartInfo(
            "dotnet",
            [typeof(Cli.App).Assembly.Location, "run", scratch.Root, "--out", scratch.Out]
        )
        {
            RedirectStandardError = true,
        };
        start.Environment["DOTNET_GCHeapHardLimit"] = "0x10000000";
        using var process = Process.Start(start);
        using var cap = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        using var kill = cap.Token.Register(process.Kill);
        var error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        new Outcome(process.ExitCode, "", error).Refuses(message);
    }

    private static byte[] Inflating()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var sheet = zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (var i = 0; i < 1030; i++)
                sheet.Write(megabyte);
        }

        return bytes.ToArray();
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Dates(string text, string replacement) =>
        Regex.Replace(text, @"(\d{4})-(\d\d)-(\d\d)T(\d\d:\d\d)(\+\d\d:\d\d)?", replacement);

    private static Settlement Read(string consumption, params string[] settings)
    {
        using var scratch = new Scratch().With("community.toml", Scratch.Settings).With("consumption.csv", consumption);
        return scratch.Settle(settings);
    }
}
