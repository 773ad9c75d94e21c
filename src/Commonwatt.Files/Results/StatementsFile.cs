using System.Security.Cryptography;
using System.Text;

namespace Commonwatt.Files;

/// <summary>statements.csv. A correction has the difference in <c>net, vat, due</c>, and always the whole month in the totals.</summary>
internal static class StatementsFile
{
    private const string Name = "statements.csv";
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

    /// <summary>Other months that were billed into the folder keep their rows and PDFs.</summary>
    public static void Write(IEnumerable<Statement> statements, IEnumerable<DateOnly> months, OutputFolder folder)
    {
        using var table = folder.CreateTable("statements", Header);
        var (earlier, billed) = (
            new InputFile(folder.PathOf(Name), Name, new DataOptions(), new Findings()),
            months.Select(MonthOf).ToHashSet()
        );
        using (var rows = earlier.Exists ? Table.Open(earlier, Header) : null)
        {
            while (rows?.Next() == true)
            {
                if (
                    rows.Cells()
                        is not [
                            var member,
                            var month,
                            var net,
                            var vat,
                            var due,
                            var provisional,
                            var totalNet,
                            var totalVat,
                            var file,
                        ]
                    || billed.Contains(month)
                )
                {
                    continue;
                }

                table
                    .Text(member)
                    .Text(month)
                    .Raw(net)
                    .Raw(vat)
                    .Raw(due)
                    .Text(provisional)
                    .Raw(totalNet)
                    .Raw(totalVat)
                    .Text(file)
                    .EndRow();
                folder.Keep(file);
            }
        }

        foreach (var s in statements)
        {
            table
                .Text(s.Member.Id)
                .Text(MonthOf(s.Month))
                .Number(s.Payable.Net, 2)
                .Number(s.Payable.Vat, 2)
                .Number(s.Payable.Due, 2)
                .Text(s.IsProvisional ? "true" : "false")
                .Number(s.Total.Net, 2)
                .Number(s.Total.Vat, 2)
                .Text(PdfName(s.Member.Id, s.Month))
                .EndRow();
        }
    }

    /// <summary>What an earlier run charged in all, by month and member.</summary>
    public static Dictionary<DateOnly, Dictionary<string, Charge>> ReadTotals(string folder)
    {
        var file = InputFile.In(folder, Name, new DataOptions(), new Findings());
        using var table = Table.Open(file with { Name = file.Path }, "member", "month", "total_net", "total_vat");
        var (member, month, net, vat, totals) = (
            table.Column("member"),
            table.Column("month"),
            table.Column("total_net"),
            table.Column("total_vat"),
            new Dictionary<DateOnly, Dictionary<string, Charge>>()
        );
        while (table.Next())
        {
            var charge = new Charge(table.Number(net, -1e15m, 1e15m) ?? 0, table.Number(vat, -1e15m, 1e15m) ?? 0);
            if (TimeText.Parse($"{table[month]}-01").DayFirst?.Day is not { } first)
            {
                table.Reject(month, "Write a month such as 2025-06.");
            }
            else if (
                !totals.TryAdd(first, new() { [table.Text(member) ?? ""] = charge })
                && !totals[first].TryAdd(table.Text(member) ?? "", charge)
            )
            {
                table.Reject(member, "That member has two rows for the month. Remove one.");
            }
        }

        file.Findings.ThrowIfErrors();
        return totals;
    }

    /// <summary>An id that is not safe as a file's name on every system gets a hash as well, so that no two share a file.</summary>
    public static string PdfName(string id, DateOnly month)
    {
        var safe = string.Concat(id.Take(60).Select(c => char.IsAsciiLetterOrDigit(c) || c is '-' or '_' ? c : '_'));
        return $"{MonthOf(month)}_{safe}{(safe == id ? "" : "_" + Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(id)))[..8])}.pdf";
    }

    private static string MonthOf(DateOnly month) => IsoText.Of(month)[..7];
}
