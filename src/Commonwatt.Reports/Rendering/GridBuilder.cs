namespace Commonwatt.Reports;

/// <summary>
/// Makes a <see cref="Grid"/> with a row for each item. It goes column by column, so that each heading is written
/// beside the rule for its cells.
/// </summary>
internal sealed class GridBuilder<TItem>(string title, IEnumerable<TItem> items)
{
    private readonly List<string> header = [];
    private readonly List<Func<TItem, string>> cells = [];

    public GridBuilder<TItem> Text(string heading, Func<TItem, string> text)
    {
        header.Add(heading);
        cells.Add(text);
        return this;
    }

    public GridBuilder<TItem> Number(string heading, Func<TItem, decimal?> value, int places) =>
        Text(heading, item => Words.Number(value(item), places));

    public GridBuilder<TItem> Number(string heading, Func<TItem, double?> value, int places) =>
        Text(heading, item => Words.Number(value(item), places));

    public Grid Build(string note = "") => new(title, header, [.. items.Select(RowOf)]) { Note = note };

    private List<string> RowOf(TItem item) => cells.ConvertAll(cell => cell(item));
}
