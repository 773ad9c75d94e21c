using System.Security.Cryptography;
using System.Text;

namespace Commonwatt.Files;

/// <summary>
/// Writes and reads statements.csv, which has a row for each member and month. A correction has the difference in
/// <c>net</c>, <c>vat</c> and <c>due</c>. The totals are always those of the whole month.
/// </summary>
internal static class StatementsFile
{
    private const string TableName = "statements";
    private const string FileName = TableName + ".csv";
    private const decimal MaxAmount = 1e15m;

    // How much of a member's id, and of that id's hash, goes into the name of a PDF.
    private const int MaxIdLength = 60;
    private const int HashLength = 8;

    private static readonly string[] Header =
    [
        "member",
        "month",
        "net",
        "vat",
        "due",
        "provisional",
        "total_net",
        "total_vat",
        "file",
    ];

    /// <summary>Writes some months. Other months that were billed into the folder keep their rows and PDFs.</summary>
    public static void Write(IEnumerable<Statement> statements, IEnumerable<DateOnly> months, OutputFolder folder)
    {
        using var table = folder.CreateTable(TableName, Header);
        KeepOtherMonths(table, [.. months.Select(MonthText)], folder);

        foreach (var statement in statements)
        {
            table
                .Text(statement.Member.Id)
                .Text(MonthText(statement.Month))
                .Money(statement.Payable.Net)
                .Money(statement.Payable.Vat)
                .Money(statement.Payable.Due)
                .Text(statement.IsProvisional ? "true" : "false")
                .Money(statement.Total.Net)
                .Money(statement.Total.Vat)
                .Text(PdfName(statement.Member.Id, statement.Month))
                .EndRow();
        }
    }

    /// <summary>What an earlier run charged in all, by month and member.</summary>
    public static Dictionary<DateOnly, Dictionary<string, Charge>> ReadTotals(string folder)
    {
        var file = InputFile.In(folder, FileName, new DataOptions(), new Findings());

        // Messages give the whole path, as the folder being written has a file of the same name.
        using var table = Table.Open(file with { Name = file.Path }, "member", "month", "total_net", "total_vat");
        var totals = ReadTotals(table);

        file.Findings.ThrowIfErrors();
        return totals;
    }

    /// <summary>
    /// The file name of a member's statement. An id that is not safe as a name on every system is made safe, and gets
    /// its hash added, so that no two members share a file.
    /// </summary>
    public static string PdfName(string memberId, DateOnly month)
    {
        var safeId = string.Concat(memberId.Take(MaxIdLength).Select(SafeInFileName));
        if (safeId == memberId)
            return $"{MonthText(month)}_{safeId}.pdf";

        var hash = Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(memberId)));
        return $"{MonthText(month)}_{safeId}_{hash[..HashLength]}.pdf";
    }

    private static void KeepOtherMonths(TableWriter table, HashSet<string> billedMonths, OutputFolder folder)
    {
        var earlierFile = new InputFile(folder.PathOf(FileName), FileName, new DataOptions(), new Findings());
        if (!earlierFile.Exists)
            return;

        using var earlier = Table.Open(earlierFile, Header);
        while (earlier.NextRow())
        {
            var cells = earlier.Cells();
            if (cells.Length != Header.Length || billedMonths.Contains(CellOf("month", cells)))
                continue;

            CopyRow(table, cells);
            folder.Keep(CellOf("file", cells));
        }
    }

    private static void CopyRow(TableWriter table, string[] cells) =>
        table
            .Text(CellOf("member", cells))
            .Text(CellOf("month", cells))
            .NumberOrText(CellOf("net", cells))
            .NumberOrText(CellOf("vat", cells))
            .NumberOrText(CellOf("due", cells))
            .Text(CellOf("provisional", cells))
            .NumberOrText(CellOf("total_net", cells))
            .NumberOrText(CellOf("total_vat", cells))
            .Text(CellOf("file", cells))
            .EndRow();

    private static string CellOf(string column, string[] cells) => cells[Array.IndexOf(Header, column)];

    private static Dictionary<DateOnly, Dictionary<string, Charge>> ReadTotals(Table table)
    {
        var memberColumn = table.Column("member");
        var monthColumn = table.Column("month");
        var netColumn = table.Column("total_net");
        var vatColumn = table.Column("total_vat");
        var totals = new Dictionary<DateOnly, Dictionary<string, Charge>>();

        while (table.NextRow())
        {
            var net = table.Number(netColumn, -MaxAmount, MaxAmount) ?? 0;
            var vat = table.Number(vatColumn, -MaxAmount, MaxAmount) ?? 0;
            if (ParseMonth(table[monthColumn]) is not { } month)
            {
                table.Reject(monthColumn, "Write a month such as 2025-06.");
                continue;
            }

            totals.TryAdd(month, []);
            if (!totals[month].TryAdd(table.Text(memberColumn) ?? "", new Charge(net, vat)))
                table.Reject(memberColumn, "That member has two rows for the month. Remove one.");
        }

        return totals;
    }

    private static DateOnly? ParseMonth(ReadOnlySpan<char> text) => TimeText.Parse($"{text}-01").DayFirst?.Day;

    private static string MonthText(DateOnly month) => IsoText.Of(month)[.."yyyy-MM".Length];

    private static char SafeInFileName(char symbol) =>
        char.IsAsciiLetterOrDigit(symbol) || symbol is '-' or '_' ? symbol : '_';
}
