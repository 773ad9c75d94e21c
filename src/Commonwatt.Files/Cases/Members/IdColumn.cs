namespace Commonwatt.Files;

/// <summary>The column <c>id</c> of a table of agents, in which each row needs its own.</summary>
/// <param name="table">The table.</param>
/// <param name="kind">What a row stands for, as messages call it.</param>
/// <param name="limit">The most ids that the table may have.</param>
internal sealed class IdColumn(Table table, string kind, int limit)
{
    private readonly int column = table.Column("id");
    private readonly Dictionary<string, int> lineById = [];

    /// <summary>The current row's id, or null after noting that it has none or is a repeat.</summary>
    /// <exception cref="InputException">The table passes the limit.</exception>
    public string? Read()
    {
        if (lineById.Count == limit)
            throw new InputException(table.Place, $"the file passes the limit of {limit} {kind}s. Split it.");

        if (table.Text(column) is not { } id)
        {
            table.Reject(column, $"Give every {kind} an id.");
            return null;
        }

        if (!lineById.TryAdd(id, table.Place.Line))
        {
            table.Reject(
                column,
                $"That {kind} is also on line {lineById[id]}. Remove one row, or give each its own id."
            );
            return null;
        }

        return id;
    }

    /// <summary>The row of an id that has been read.</summary>
    public Place PlaceOf(string id) => new(table.File.Name, lineById[id]);
}
