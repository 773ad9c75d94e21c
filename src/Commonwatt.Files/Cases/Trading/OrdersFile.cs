namespace Commonwatt.Files;

/// <summary>
/// Reads a table of orders, whose rows are in the order of arrival. The orders for one interval are called its book.
/// </summary>
internal static class OrdersFile
{
    private const string Start = "start";

    /// <summary>Reads a table that is one book, with orders by anyone.</summary>
    /// <param name="file">The table.</param>
    /// <param name="onlyAsks">Whether an order to buy is an error, as it is where the demand is given apart.</param>
    public static List<PlacedOrder> ReadBook(InputFile file, bool onlyAsks)
    {
        using var table = Table.Open(file, OrderColumns.Names);
        var orderColumns = new OrderColumns(table, memberIds: null);
        var startColumn = table.Column(Start);
        table.CheckColumns([.. OrderColumns.Names, Start]);

        var book = new List<PlacedOrder>();
        string? firstStart = null;
        while (table.NextRow())
        {
            var start = table.Text(startColumn);
            firstStart ??= start;
            if (start != firstStart)
                throw SeveralIntervals(table.Place);

            if (orderColumns.Read() is not { } order)
                continue;

            if (onlyAsks && order.Side == Side.Buy)
                orderColumns.RejectSide("With --demand, a book has only sell orders. Remove one or the other.");

            book.Add(order);
        }

        return book;
    }

    /// <summary>Reads a case's orders.csv, and gives the book of each interval that has orders.</summary>
    public static Dictionary<int, List<PlacedOrder>> ReadBooks(
        InputFile file,
        IReadOnlyList<string> memberIds,
        Timeline timeline
    )
    {
        using var table = Table.Open(file, [Start, .. OrderColumns.Names]);
        table.CheckColumns([.. OrderColumns.Names, Start]);
        var orderColumns = new OrderColumns(table, memberIds);
        var startColumn = table.Column(Start);
        var clock = new LocalClock(timeline.Zone);

        var books = new Dictionary<int, List<PlacedOrder>>();
        var ordersOutside = 0;
        while (table.NextRow())
        {
            var start = clock.ReadShared(table, startColumn);
            var order = orderColumns.Read();
            if (start is null)
                continue;

            var (interval, secondsPast) = Math.DivRem(start.Value - timeline.FirstSecond, timeline.StepSeconds);
            if (secondsPast != 0)
                table.Reject(startColumn, AdviceOnOddStart(timeline));
            else if (interval < 0 || interval >= timeline.Count)
                ordersOutside++;
            else if (order is not null)
                BookOf((int)interval, books).Add(order.Value);
        }

        WarnOfOrdersOutside(file, ordersOutside);
        return books;
    }

    private static List<PlacedOrder> BookOf(int interval, Dictionary<int, List<PlacedOrder>> books)
    {
        if (!books.TryGetValue(interval, out var book))
        {
            book = [];
            books.Add(interval, book);
        }

        return book;
    }

    private static InputException SeveralIntervals(Place place) =>
        new(
            place,
            "the orders are for several intervals, but a book is for one. Settle their case with \"commonwatt run\"."
        );

    private static string AdviceOnOddStart(Timeline timeline) =>
        $"Give the start of an interval: they last {DurationText.Of(timeline.StepSeconds)} from {timeline.Label(0)}.";

    private static void WarnOfOrdersOutside(InputFile file, int count)
    {
        if (count == 0)
            return;

        file.Findings.Warn(
            file.Place,
            $"{count} of its orders lie outside the period with consumption, and are left out."
        );
    }
}
