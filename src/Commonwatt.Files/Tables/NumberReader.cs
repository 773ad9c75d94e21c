namespace Commonwatt.Files;

/// <summary>
/// Reads the numbers in a table's current row. The whole table has one decimal mark, which is settled by the first
/// number that needs it.
/// </summary>
/// <param name="sheet">The table's rows.</param>
/// <param name="lookAhead">Searches the other rows, for a number such as 1.234 that does not tell its own mark.</param>
/// <param name="markInSettings">The mark that the user has set, which counts if the table does not tell.</param>
/// <param name="errors">Where bad cells are reported.</param>
internal sealed class NumberReader(Sheet sheet, LookAhead lookAhead, DecimalMark? markInSettings, CellErrors errors)
{
    /// <summary>The table's decimal mark, once a cell has settled it.</summary>
    public DecimalMark? Mark { get; private set; }

    /// <summary>A cell in a quantity's smallest unit, or <paramref name="ifMissing"/> if it is empty or bad.</summary>
    public long ReadFixedPoint(int column, Quantity quantity, long ifMissing)
    {
        var isPlain = NumberText.TryPlain(sheet[column], MarkOf(column), quantity.Places, out var units);
        if (isPlain && units <= quantity.MaxUnits)
            return units;

        var number = Read(column, quantity.Min, quantity.Max);
        return number is null ? ifMissing : FixedPoint.From(number.Value, quantity.PerOne);
    }

    /// <summary>A cell's number, or null if it is empty or bad. Both bounds are included.</summary>
    public decimal? Read(int column, decimal min, decimal max)
    {
        if (sheet[column].IsEmpty)
            return null;

        var text = NumberText.Parse(sheet[column]);
        if (!text.IsNumber && sheet[column].EndsWith('%'))
            return Reject(column, "Write a number without the percent sign, such as 0.6 for 60%.");
        if (!text.IsNumber)
            return Reject(column, "Write a number, or leave the cell empty.");

        if (Mark is null && !sheet.IsNumber(column))
            Mark = text.IsAmbiguous ? ChooseMark(column) : text.Mark;

        // While no mark is settled, the number is one that reads the same with both.
        if (text.With(MarkOf(column) ?? DecimalMark.Point) is not { } number)
        {
            var settled = Keyword.Of(Mark ?? DecimalMark.Point);
            return Reject(column, $"Other numbers in this file have a decimal {settled}. Use one mark throughout.");
        }

        if (number < min || number > max)
            return Reject(column, FormattableString.Invariant($"Write a number from {min} to {max}."));

        return number;
    }

    /// <summary>A number that the file stores as such comes with a point, whatever its cells of text have.</summary>
    private DecimalMark? MarkOf(int column) => sheet.HasTypes && sheet.IsNumber(column) ? DecimalMark.Point : Mark;

    /// <summary>Decides for a number that makes sense with either mark.</summary>
    private DecimalMark ChooseMark(int column)
    {
        var mark = lookAhead.MarkOf(column) ?? markInSettings ?? MarkBySeparator(column);
        if (mark is not null)
            return mark.Value;

        throw errors.Fatal(
            column,
            "Its mark could set off decimals or thousands. Set data.decimal_mark to \"point\" or \"comma\"."
        );
    }

    /// <summary>
    /// Spreadsheets pair a comma between cells with a decimal point, and a semicolon with a decimal comma. A cell's
    /// mark is taken as decimal if it fits that pairing, or if the file has no separator.
    /// </summary>
    private DecimalMark? MarkBySeparator(int column)
    {
        if (sheet[column].Contains('.'))
            return sheet.Separator is ',' or Sheet.NoSeparator ? DecimalMark.Point : null;

        return sheet.Separator is ';' or Sheet.NoSeparator ? DecimalMark.Comma : null;
    }

    private decimal? Reject(int column, string advice)
    {
        errors.Add(column, advice);
        return null;
    }
}
