using System.CommandLine;
using System.Text.Json.Nodes;
using Commonwatt.Files;
using Commonwatt.Reports;

namespace Commonwatt.Cli;

internal static class ClearCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("orders")
        {
            Description = "A table with side, member, kwh and price, in arrival order.",
        };
        var demand = Options.Parsed<decimal>(
            "--demand",
            "Buy this much at any price from a book of sell orders, as the pool does.",
            "kwh",
            "a number of kWh such as 12.5",
            recursive: false,
            text => Settings.ParseNumber(text) is >= 0 and <= 1000 * Limits.Kwh and var kwh ? kwh : null
        );
        var (set, json) = (Options.Set(), Options.Json());
        var command = new Command("clear", "Clear one order book.") { file, demand, set, json };
        command.SetAction(parsed =>
        {
            var (findings, path, wanted) = (new Findings(), parsed.GetValue(file)!, parsed.GetValue(demand));
            var settings = SettingsFile.Override(parsed.GetValue(set)!, new Settings(findings));
            var (design, options) = (DesignList.Chosen(settings, "merit-order"), DataOptions.From(settings));
            if (design is not TwoTier && !(design is Pool && wanted is not null) && !findings.HasErrors)
            {
                settings.Reject(
                    DesignList.Key,
                    "A book clears under merit-order or first-come, or with --demand as the pool."
                );
            }

            settings.RejectUnknown();
            var orders = findings.Try(() =>
                OrdersFile.ReadBook(new InputFile(path, path, options, findings), onlyAsks: wanted is not null)
            );
            findings.ThrowIfErrors();
            terminal.Warn(findings.Warnings);

            var auction = design as TwoTier ?? new TwoTier(settings, Priority.MeritOrder);
            terminal.Warn(wanted is null ? [.. auction.Warnings] : []);
            var book = SingleBook.Clear(orders!, auction, wanted is { } kwh ? Energy.FromKwh(kwh) : null);
            if (parsed.GetValue(json))
                terminal.Out.Write(Json.Text(ToJson(book)));
            else
                Print(book, terminal);
            terminal.Warn(
                wanted is null && orders is [_, ..] && orders.All(order => order.Side == Side.Sell)
                    ? ["The book has only asks. To sell them to a demand, add --demand KWH."]
                    : []
            );
        });
        return command;
    }

    private static JsonObject ToJson(SingleBook book) =>
        new()
        {
            ["price"] = book.Price?.PerKwh,
            ["traded_kwh"] = book.Volume.Kwh,
            ["members"] = Json.Map(
                book.Members.Select(member =>
                    (
                        member.Id,
                        (JsonNode?)
                            new JsonObject
                            {
                                ["bought_kwh"] = member.Account.Bought.Kwh,
                                ["sold_kwh"] = member.Account.Sold.Kwh,
                                ["paid"] = member.Account.Paid.Amount,
                                ["received"] = member.Account.Received.Amount,
                            }
                    )
                )
            ),
        };

    private static void Print(SingleBook book, Terminal terminal)
    {
        const int MembersShown = 200;
        terminal.Say(
            book.Price is { } price ? $"{book.Volume} kWh traded, at a mean price of {price}." : "Nothing traded."
        );
        var traders = book.Members.Where(member => member.Account != default).ToList();
        if (traders.Count == 0)
            return;
        terminal.Say();
        terminal.Show(
            new Grid(
                "",
                ["Member", "Bought kWh", "Sold kWh", "Paid", "Received"],
                [
                    .. traders
                        .Take(MembersShown)
                        .Select(member =>
                            (string[])
                                [
                                    member.Id,
                                    Words.Number(member.Account.Bought.Kwh, 3),
                                    Words.Number(member.Account.Sold.Kwh, 3),
                                    Words.Number(member.Account.Paid.Amount, 2),
                                    Words.Number(member.Account.Received.Amount, 2),
                                ]
                        ),
                ]
            )
        );
        if (traders.Count > MembersShown)
            terminal.Say($"{traders.Count - MembersShown} more members traded. --json lists them all.");
    }
}
