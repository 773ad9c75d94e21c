using System.Text;
using System.Text.RegularExpressions;

namespace Commonwatt.Tests;

/// <summary>An example gives the same result in whichever way a spreadsheet has saved its tables.</summary>
public class SavedTableTests
{
    // Each turns a plain CSV file into the bytes that some program would save it as.
    private static readonly Dictionary<string, Func<string, byte[]>> WaysToSave = new()
    {
        ["UTF-16 with tabs"] = AsUtf16WithTabs,
        ["BOM and CR"] = WithByteOrderMarkAndCarriageReturns,
        ["German spreadsheet"] = AsGermanSpreadsheet,
        ["American spreadsheet"] = AsAmericanSpreadsheet,
        ["quoted decimal commas"] = WithQuotedDecimalCommas,
        ["header in capitals"] = WithHeaderInCapitals,
        ["workbook"] = AsWorkbook,
    };

    public static TheoryData<string> Ways => new(WaysToSave.Keys);

    public static MatrixTheoryData<string, string> CasesAndWays => new(["village", "microgrid-day"], WaysToSave.Keys);

    [Theory]
    [MemberData(nameof(CasesAndWays))]
    public void A_case_settles_the_same_however_its_tables_are_saved(string example, string way)
    {
        using var scratch = Scratch.CopyOf(Paths.Example(example));

        AssertSameOnceSaved(scratch, way, "run", scratch.Root, "--json", "--out", scratch.Out);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void A_market_is_negotiated_the_same_however_its_tables_are_saved(string way)
    {
        using var scratch = Scratch.CopyOf(Paths.Example("spain-month"));

        AssertSameOnceSaved(scratch, way, "negotiate", scratch.Root, "--json", "--out", scratch.Out);
    }

    [Theory]
    [MemberData(nameof(Ways))]
    public void Orders_clear_the_same_however_they_are_saved(string way)
    {
        using var scratch = Scratch.CopyOf(Paths.Example("pool-example"));

        AssertSameOnceSaved(scratch, way, "clear", scratch["orders.csv"], "--json", "--demand=10");
    }

    /// <summary>Runs a command before and after saving all of a folder's tables in another way.</summary>
    private static void AssertSameOnceSaved(Scratch scratch, string way, params string[] command)
    {
        var before = Scratch.Command(command).Succeeds().Out;

        foreach (var path in Directory.GetFiles(scratch.Root, "*.csv"))
            File.WriteAllBytes(path, WaysToSave[way](File.ReadAllText(path)));

        var after = Scratch.Command(command).Succeeds().Out;
        Assert.Equal(before, after);
    }

    private static byte[] AsUtf16WithTabs(string csv) =>
        [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(csv.Replace(',', '\t'))];

    private static byte[] WithByteOrderMarkAndCarriageReturns(string csv) =>
        [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(csv.Replace('\n', '\r'))];

    /// <summary>It also gets a title, an empty last column, and an empty row after each row.</summary>
    private static byte[] AsGermanSpreadsheet(string csv)
    {
        var withGermanMarks = csv.Replace(',', ';').Replace('.', ',');
        var withGermanTimes = RewriteTimes(withGermanMarks, "${day}.${month}.${year} ${time}");
        var withEmptyCells = withGermanTimes.Replace("\n", ";\r\n;;\r\n");

        return Encoding.Latin1.GetBytes("Übersicht, Größen\r\n\r\n" + withEmptyCells);
    }

    private static byte[] AsAmericanSpreadsheet(string csv) =>
        Encoding.UTF8.GetBytes(RewriteTimes(csv, "${month}/${day}/${year} ${time}"));

    private static byte[] WithQuotedDecimalCommas(string csv)
    {
        var quoted = Regex.Replace(csv, @"(?<whole>\d+)\.(?<decimals>\d+)", "\"${whole},${decimals}\"");
        return Encoding.UTF8.GetBytes(quoted);
    }

    private static byte[] WithHeaderInCapitals(string csv)
    {
        var endOfHeader = csv.IndexOf('\n');
        var header = csv[..endOfHeader].ToUpperInvariant().Replace("_", " ").Replace(",", " , ");

        return Encoding.UTF8.GetBytes(header + csv[endOfHeader..]);
    }

    private static byte[] AsWorkbook(string csv)
    {
        var rows = csv.Split('\n').Select(line => Array.ConvertAll(line.Split(','), NumberOrText));
        return Downloads.Workbook([.. rows]);
    }

    private static object NumberOrText(string cell) => double.TryParse(cell, out var number) ? number : cell;

    /// <summary>Any offset from UTC is lost, as it is in a spreadsheet.</summary>
    private static string RewriteTimes(string csv, string replacement) =>
        Regex.Replace(csv, @"(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)T(?<time>\d\d:\d\d)(\+\d\d:\d\d)?", replacement);
}
