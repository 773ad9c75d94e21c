namespace Commonwatt.Files;

/// <summary>The column <c>id</c> of a table with a row for each member or agent.</summary>
internal sealed class IdColumn(Table table, string kind, int limit)
{
    private readonly int column = table.Column("id");

    /// <summary>The line of each id read so far.</summary>
    public Dictionary<string, int> Lines { get; } = [];

    /// <summary>The row's id, or null after noting that it has none or is a repeat.</summary>
    public string? Read()
    {
        if (Lines.Count == limit)
            throw new InputException(table.Place, $"the file passes the limit of {limit} {kind}s. Split it.");
        var id = table.Text(column);
        if (id is not null && Lines.TryAdd(id, table.Place.Line))
            return id;
        table.Reject(
            column,
            id is null
                ? $"Give every {kind} an id."
                : $"That {kind} is also on line {Lines[id]}. Remove one row, or give each its own id."
        );
        return null;
    }
}
