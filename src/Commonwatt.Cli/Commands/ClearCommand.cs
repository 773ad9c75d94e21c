using System.CommandLine;
using System.Text.Json.Nodes;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

/// <summary><c>commonwatt clear</c> clears one order book, with no community around it.</summary>
internal sealed class ClearCommand(Terminal terminal)
{
    private const int MembersShown = 200;
    private const decimal MaxDemandKwh = 1000 * Limits.Kwh;

    private readonly Argument<string> ordersFile = new("orders")
    {
        Description = "A table with side, member, kwh and price, in arrival order.",
    };
    private readonly Option<Energy?> fixedDemand = CheckedOption.Of(
        "--demand",
        "Buy this much at any price from a book of sell orders, as the pool does.",
        helpName: "kwh",
        expected: "a number of kWh such as 12.5",
        ParseDemand
    );
    private readonly Option<string[]> set = Options.Set();
    private readonly Option<bool> json = Options.Json();

    public Command Define()
    {
        var command = new Command("clear", "Clear one order book.") { ordersFile, fixedDemand, set, json };
        command.SetAction(Run);
        return command;
    }

    private static Energy? ParseDemand(string text)
    {
        var kwh = Settings.ParseNumber(text);
        return kwh is >= 0 and <= MaxDemandKwh ? Energy.FromKwh(kwh.Value) : null;
    }

    private void Run(ParseResult parsed)
    {
        var demand = parsed.GetValue(fixedDemand);
        var (auction, orders) = ReadInput(parsed, hasDemand: demand is not null);
        if (demand is null)
            terminal.Warn([.. auction.Warnings]);

        var book = SingleBook.Clear(orders, auction, demand);
        if (parsed.GetValue(json))
            terminal.ShowJson(ToJson(book));
        else
            Show(book);

        var hasOnlyAsks = orders.Count > 0 && orders.All(order => order.Side == Side.Sell);
        if (hasOnlyAsks && demand is null)
            terminal.Warn("The book has only asks. To sell them to a demand, add --demand KWH.");
    }

    /// <summary>Reads the settings and the orders, and reports the problems of both at once.</summary>
    private Input ReadInput(ParseResult parsed, bool hasDemand)
    {
        var findings = new Findings();
        var settings = SettingsFile.Override(parsed.GetValue(set)!, new Settings(findings));
        var design = DesignList.Chosen(settings, fallback: "merit-order");
        var dataOptions = DataOptions.From(settings);

        var clearsBooks = design is TwoTier || (design is Pool && hasDemand);
        if (!clearsBooks && !findings.HasErrors)
        {
            settings.Reject(
                DesignList.Key,
                "A book clears under merit-order or first-come, or with --demand as the pool."
            );
        }

        settings.RejectUnknown();

        var path = parsed.GetValue(ordersFile)!;
        var file = new InputFile(path, path, dataOptions, findings);
        var orders = findings.Try(() => OrdersFile.ReadBook(file, onlyAsks: hasDemand));
        findings.ThrowIfErrors();
        terminal.Warn(findings.Warnings);

        // The pool takes asks in merit order too.
        var auction = design as TwoTier ?? new TwoTier(settings, Priority.MeritOrder);
        return new Input(auction, orders!);
    }

    private static JsonObject ToJson(SingleBook book)
    {
        var members = new JsonObject();
        foreach (var (id, account) in book.Members)
        {
            members[id] = new JsonObject
            {
                ["bought_kwh"] = account.Bought.Kwh,
                ["sold_kwh"] = account.Sold.Kwh,
                ["paid"] = account.Paid.Amount,
                ["received"] = account.Received.Amount,
            };
        }

        return new JsonObject
        {
            ["price"] = book.Price?.PerKwh,
            ["traded_kwh"] = book.Volume.Kwh,
            ["members"] = members,
        };
    }

    private void Show(SingleBook book)
    {
        terminal.Say(
            book.Price is { } price ? $"{book.Volume} kWh traded, at a mean price of {price}." : "Nothing traded."
        );

        var traders = book.Members.Where(member => member.Account != default).ToList();
        if (traders.Count == 0)
            return;

        var rows = traders.Take(MembersShown).Select(trader => Row(trader.Id, trader.Account));
        terminal.Say();
        terminal.Show(new Grid("", ["Member", "Bought kWh", "Sold kWh", "Paid", "Received"], [.. rows]));

        if (traders.Count > MembersShown)
            terminal.Say($"{traders.Count - MembersShown} more members traded. --json lists them all.");
    }

    private static string[] Row(string id, BookAccount account) =>
        [
            id,
            Words.Number(account.Bought.Kwh, 3),
            Words.Number(account.Sold.Kwh, 3),
            Words.Number(account.Paid.Amount, 2),
            Words.Number(account.Received.Amount, 2),
        ];

    /// <summary>A book, and the rules to clear it by.</summary>
    private sealed record Input(TwoTier Auction, IReadOnlyList<PlacedOrder> Orders);
}
