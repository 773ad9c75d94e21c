namespace Commonwatt.Files;

/// <summary>Reads orders in arrival order: one book, or a case's orders.csv with a book per interval.</summary>
internal sealed class OrdersFile(Table table)
{
    private static readonly string[] Columns = ["side", "member", "kwh", "price"];
    private readonly int[] columns = Array.ConvertAll(Columns, table.Column);

    public static List<PlacedOrder> ReadBook(InputFile file, bool onlyAsks)
    {
        using var table = Table.Open(file, Columns);
        var (reader, orders, start) = (new OrdersFile(table), new List<PlacedOrder>(), table.Column("start"));
        table.CheckColumns([.. Columns, "start"]);
        string? firstStart = null;
        while (table.NextRow())
        {
            if ((firstStart ??= table.Text(start)) != table.Text(start))
            {
                throw new InputException(
                    table.Place,
                    "the orders are for several intervals, but a book is for one. Settle their case with \"commonwatt run\"."
                );
            }

            if (reader.Read(id => id) is not { } order)
                continue;
            if (onlyAsks && order.Side == Side.Buy)
                table.Reject(reader.columns[0], "With --demand, a book has only sell orders. Remove one or the other.");
            orders.Add(order);
        }

        return orders;
    }

    public static Dictionary<int, List<PlacedOrder>> ReadCase(
        InputFile file,
        Timeline timeline,
        IReadOnlyList<string> members
    )
    {
        using var table = Table.Open(file, ["start", .. Columns]);
        table.CheckColumns([.. Columns, "start"]);
        var (reader, books, start, match, outside) = (
            new OrdersFile(table),
            new Dictionary<int, List<PlacedOrder>>(),
            table.Column("start"),
            Names.Matcher(members),
            0
        );
        var clock = new LocalClock(timeline.Zone);
        while (table.NextRow())
        {
            var (second, order) = (clock.ReadShared(table, start), reader.Read(id => match(id) ?? Stranger(id)));
            if (second is null)
                continue;
            var (interval, offset) = Math.DivRem(second.Value - timeline.FirstSecond, timeline.StepSeconds);
            if (offset != 0)
            {
                table.Reject(
                    start,
                    $"Give the start of an interval: they last {DurationText.Of(timeline.StepSeconds)} from {timeline.Label(0)}."
                );
            }
            else if (interval < 0 || interval >= timeline.Count)
            {
                outside++;
            }
            else if (order is not null && !books.TryAdd((int)interval, [order.Value]))
            {
                books[(int)interval].Add(order.Value);
            }
        }

        if (outside > 0)
        {
            file.Findings.Warn(
                file.Place,
                $"{outside} of its orders lie outside the period with consumption, and are left out."
            );
        }

        return books;

        string? Stranger(string id)
        {
            table.Reject(
                reader.columns[1],
                $"That is not a member. Correct it, or add the member.{Spelling.Hint(id, members)}"
            );
            return null;
        }
    }

    private PlacedOrder? Read(Func<string, string?> member)
    {
        foreach (var column in columns.Where(column => table[column].IsEmpty))
            table.Reject(column, "Every order needs a side, a member, its kWh and a price.");
        var (side, id) = (table.Choice<Side>(columns[0]), table.Text(columns[1]) is { } name ? member(name) : null);
        var (micro, nano) = (
            table.FixedPointNumber(columns[2], Quantity.Kwh, Series.Missing),
            table.FixedPointNumber(columns[3], Quantity.PricePerKwh, Series.Missing)
        );
        return side is null || id is null || micro == Series.Missing || nano == Series.Missing
            ? null
            : new PlacedOrder(side.Value, id, new Energy(micro), new Price(nano));
    }
}
