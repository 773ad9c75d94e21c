using System.Text.RegularExpressions;

namespace Commonwatt.Files;

/// <summary>Brings a series' columns from the units that their table names to kWh, or to whole currency per kWh.</summary>
internal static partial class ColumnUnits
{
    /// <summary>A column's name without a unit of energy in brackets.</summary>
    public static string NameOf(string header, Quantity quantity) =>
        quantity == Quantity.Kwh && UnitAt(header) is >= 0 and var bracket ? header[..bracket].TrimEnd() : header;

    public static Series Convert(Table table, int[] columns, Quantity quantity, bool isLong, Series series)
    {
        var scaled = new List<(int Index, Func<long, long, long> Convert)>();
        for (var i = 0; i < columns.Length; i++)
        {
            if (
                (
                    quantity == Quantity.Kwh
                        ? OfEnergy(table, columns[i], isLong)
                        : OfPrice(table, columns[i], series.Ids[i])
                ) is
                { } convert
            )
            {
                scaled.Add((i, convert));
            }
        }

        if (
            quantity == Quantity.Kwh
            && scaled.Count == 0
            && table
                .RowsAboveHeader.SelectMany(row => row)
                .FirstOrDefault(title => Unit.NamedIn(title) is { IsPower: false } unit && unit != Unit.Kwh)
                is { } named
        )
        {
            table.File.Findings.Warn(
                table.HeaderPlace,
                $"the title {UserText.Quote(named)} names a unit, but the values are read as kWh. If it is theirs, name it in each column, as in \"home01 (Wh)\"."
            );
        }

        foreach (var slot in scaled.Count > 0 ? series.Slots : [])
        {
            var row = series.Values[slot.Row];
            foreach (var (i, convert) in scaled)
            {
                if (row[i] != Series.Missing && (row[i] = convert(row[i], slot.Seconds)) > quantity.MaxUnits)
                {
                    table.File.Findings.Error(
                        slot.Place,
                        $"{UserText.Quote(table.Header[columns[i]])} passes the limit of {Limits.Kwh} kWh. Check its unit."
                    );
                }
            }

            series.Values.DoneWith(slot.Row);
        }

        return series;
    }

    private static Func<long, long, long>? OfEnergy(Table table, int column, bool isLong)
    {
        var header = table.Header[column];
        var written = UnitAt(header) is >= 0 and var bracket
            ? header[bracket..]
            : table.UnitOf(column) ?? (isLong ? header : null);
        if (
            written is null
            && header.LastIndexOfAny([' ', '_']) is > 0 and var space
            && header[(space + 1)..] is "kW" or "Wh" or "MWh" or "kw" or "wh"
        )
        {
            table.File.Findings.Warn(
                table.HeaderPlace,
                $"{UserText.Quote(header)} is read as kWh. If its name ends on its unit, put that in brackets."
            );
        }

        return written is not null && Unit.NamedIn(written) is { } unit && unit != Unit.Kwh ? unit.ToMicroKwh : null;
    }

    private static Func<long, long, long>? OfPrice(Table table, int column, string name)
    {
        table.CheckUnit(column);
        var unit = PriceUnit().Match(name).Groups;
        var divisor = (unit["cents"].Success ? 100 : 1) * (unit["mega"].Success ? 1000 : 1);
        return divisor > 1 ? (nano, _) => FixedPoint.Divide(nano, divisor) : null;
    }

    private static int UnitAt(string header) =>
        header is [.., ')' or ']']
        && header.LastIndexOfAny(['(', '[']) is > 0 and var bracket
        && header.Length - bracket <= 5
        && Unit.NamedIn(header[bracket..]) is not null
            ? bracket
            : -1;

    [GeneratedRegex(
        @"(?<!\p{L})(?<cents>(ct?|cents?|p|¢)€?[ _]?(/|_|per)[ _]?)?((?<mega>M)|k)Wh(?!\p{L})",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex PriceUnit();
}
