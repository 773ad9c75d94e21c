using System.Globalization;

namespace Commonwatt.Tests;

/// <summary>A row of a result file, with its cells by their column's name.</summary>
internal sealed record Row(Dictionary<string, string> Cells)
{
    /// <summary>A cell that holds a number.</summary>
    public decimal this[string column] => decimal.Parse(Cells[column], CultureInfo.InvariantCulture);
}
