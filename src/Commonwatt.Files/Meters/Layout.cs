using System.Text.RegularExpressions;
using NodaTime;

namespace Commonwatt.Files;

internal enum Stamps
{
    Start,
    End,

    /// <summary>The hours of a day numbered from 1, up to 23, 24 or 25. Where the cell is a clock time, it is the end.</summary>
    HourNumber,

    /// <summary>Some minutes into an hour of UTC.</summary>
    WithinHour,
}

/// <summary>A format with a row per reading, told by patterns for the names of its columns.</summary>
/// <param name="Name">As <c>inspect</c> gives it.</param>
/// <param name="Home">Where its files come from.</param>
/// <param name="Stamps">What a row's time means.</param>
/// <param name="Date">The column with the date, or with the whole time.</param>
/// <param name="Values">The columns with values. Of several for one direction, the first pattern's is read.</param>
internal sealed record Layout(string Name, string? Home, Stamps Stamps, string Date, params string[] Values)
    : Format(Name, Home)
{
    private const string Export = @"einspeis|erzeug|inje[cç]|export|vertida|^AS_|prod|terug";
    private const string Import = @"verbrauch|bezug|conso?|afname|offtake|pr[eé]l[eè]v|import|^AE_";
    private const string Estimate = @"^E$|estim|geschat|rechnerisch|ersatz";

    /// <summary>The column with the time of day, where that stands apart.</summary>
    public string? Clock { get; init; }

    /// <summary>A further column that the format must have.</summary>
    public string? Needs { get; init; }

    /// <summary>A column with the row's end, or with its length as in PT30M.</summary>
    public string? Until { get; init; }

    /// <summary>A column that tells each row's direction, and maybe its unit.</summary>
    public string? Register { get; init; }

    public string? UnitColumn { get; init; }

    public string? IdColumn { get; init; }

    /// <summary>Finds the meter's id in the header or above it.</summary>
    public string? IdPattern { get; init; }

    /// <summary>A column that marks estimates. Without one, the cell after the value may.</summary>
    public string? Status { get; init; }

    public Unit? Unit { get; init; }

    /// <summary>For a lone row.</summary>
    public int Minutes { get; init; } = 60;

    /// <summary>The zone that its times are in whatever the case's, given the date column's name.</summary>
    public Func<string, DateTimeZone, DateTimeZone>? TimesIn { get; init; }

    /// <summary>For prices: what turns a value into a price per kWh, and the currency if the header names none.</summary>
    public (long Divisor, string Currency)? Prices { get; init; }

    public override bool HasHeader(string[] cells) =>
        ((string?[])[Date, Clock, Needs, Register]).All(pattern => pattern is null || Find(cells, pattern) >= 0)
        && Values.Any(pattern => Find(cells, pattern) >= 0);

    public override Download Read(Table table, DateTimeZone zone)
    {
        var (header, above) = (table.Header, table.RowsAboveHeader.SelectMany(row => row).ToList());
        int At(string? pattern) => Find(header, pattern);
        var (date, clock, until, register, unit, id, status) = (
            At(Date),
            At(Clock),
            At(Until),
            At(Register),
            At(UnitColumn),
            At(IdColumn),
            At(Status)
        );
        zone = TimesIn?.Invoke(header[date], zone) ?? zone;

        // Enedis says once, above the table, whether it is a curve of production and in which unit.
        var overall = above.Any(cell => Matches(cell, "^produc")) ? Direction.Export : Direction.Import;
        var columns = Values
            .SelectMany(
                (pattern, rank) =>
                    Enumerable
                        .Range(0, header.Length)
                        .Where(column => Matches(header[column], pattern))
                        .Select(column =>
                            (
                                Column: column,
                                Rank: rank,
                                Direction: Stamps == Stamps.WithinHour
                                    ? Direction.Export
                                    : DirectionOf(header[column].Split(" - ")[^1]) ?? overall,
                                Id: IdIn([header[column], .. above])
                            )
                        )
            )
            .DistinctBy(column => (column.Direction, column.Id))
            .ToList();
        var aboveUnit = above
            .Where(cell => cell.Length < 4)
            .Select(Files.Unit.NamedIn)
            .FirstOrDefault(found => found is not null);
        var (channels, meanings) = (
            new OrderedDictionary<(string?, Direction), RowReadings>(),
            new Dictionary<(int, string?, string?), (Direction?, Unit?)>()
        );
        var (estimates, spellings) = (
            new Dictionary<string, (bool Estimated, bool IsZero)>(),
            new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase)
        );

        while (table.NextRow())
        {
            if (Stamps == Stamps.WithinHour && table[date] is not [>= '0' and <= '9', ..])
                break;
            if (StampOf(table, date, clock, zone) is not { } stamp)
                continue;
            foreach (var (column, _, direction, headerId) in columns)
            {
                var key = (column, table.Text(register), table.Text(unit));
                if (!meanings.TryGetValue(key, out var meaning))
                {
                    meanings[key] = meaning = Meaning(
                        table,
                        register,
                        direction,
                        Files.Unit.NamedIn(key.Item3)
                            ?? Files.Unit.NamedIn(key.Item2)
                            ?? Files.Unit.NamedIn(header[column].Split(" - ")[^1])
                            ?? aboveUnit
                            ?? Unit,
                        key
                    );
                }

                if (meaning is not ({ } way, var size))
                    continue;

                var note = table.Text(
                    status >= 0 && header.Count(name => name == header[status]) == 1 ? status : column + 1
                ) ?? "";
                if (!estimates.TryGetValue(note, out var remark) && note is not [>= '0' and <= '9', ..])
                {
                    estimates[note] = remark = (
                        Matches(note, Estimate),
                        Matches(note, "geen verbruik|no consumption|pas de consommation")
                    );
                }

                var value =
                    Prices is null
                        ? table.FixedPointNumber(column, Quantity.Metered, remark.IsZero ? 0 : Series.Missing)
                    : table[column] is "-" or "n/e" or "N/A" ? Series.Missing
                    : table.FixedPointNumber(column, Quantity.PricePerKwh, Series.Missing);
                if (value == Series.Missing && Matches(header.ElementAtOrDefault(column + 1), "^ersatzwert"))
                {
                    (value, remark.Estimated) = (
                        table.FixedPointNumber(column + 1, Quantity.Metered, Series.Missing),
                        true
                    );
                }

                var meter = (
                    table.Text(id) is { } name
                        ? spellings.TryAdd(name, name)
                            ? name
                            : spellings[name]
                        : headerId,
                    way
                );
                if (!channels.TryGetValue(meter, out var readings))
                {
                    channels[meter] = readings = new RowReadings(
                        zone,
                        byEnd: Stamps is Stamps.End or Stamps.HourNumber,
                        60 * Minutes
                    );
                }

                readings.Add(
                    table,
                    clock >= 0 ? clock : date,
                    stamp,
                    Length(table, until, stamp),
                    Prices is var (divisor, _) && value != Series.Missing ? FixedPoint.Divide(value, divisor) : value,
                    size,
                    remark.Estimated
                );
            }
        }

        return Holding(
            channels.Select(channel => new Channel(
                channel.Key.Item1 ?? IdOf(table.File),
                channel.Key.Item2,
                "",
                channel.Value.Finish(table.File.Findings)
            )
            {
                IsUnnamed = channel.Key.Item1 is null,
            }),
            Prices is var (_, currency)
                ? Regex.Match(header[columns[0].Column], "[A-Z]{3}(?=/MWh)") is { Success: true } named
                    ? named.Value
                    : currency
                : null
        );
    }

    private static Direction? DirectionOf(string? text) =>
        Matches(text, Export) ? Direction.Export
        : Matches(text, Import) ? Direction.Import
        : null;

    /// <summary>A row's seconds, or 0 if it does not say or a clock change blurs it.</summary>
    private static int Length(Table table, int until, Stamp start)
    {
        var text = table[until].LastIndexOf(" - ") is >= 0 and var dash ? table[until][(dash + 3)..] : table[until];
        if (text is ['P', 'T', .. var minutes, 'M'])
            return int.TryParse(minutes, out var count) && count is > 0 and <= 1440 ? 60 * count : 0;
        var end = text.IsEmpty ? null : TimeText.Parse(text.Length <= 8 ? $"2000-01-01 {text}" : text).DayFirst;
        var seconds =
            (
                (
                    end?.ClockSecond
                    - end?.Offset.GetValueOrDefault()
                    - start.ClockSecond
                    + start.Offset.GetValueOrDefault()
                ) % Stamp.SecondsPerDay
                + Stamp.SecondsPerDay
            ) % Stamp.SecondsPerDay;
        return seconds is > 0 and <= 3600 ? (int)seconds : 0;
    }

    private (Direction?, Unit?) Meaning(
        Table table,
        int register,
        Direction otherwise,
        Unit? unit,
        (int Column, string? Register, string? Unit) row
    )
    {
        // Reactive power and gas come in the same files.
        if (Matches($"{row.Register} {row.Unit}", @"var|r[eé]acti|capaciti|inducti|m³|m3"))
            return (null, null);
        if (register >= 0 && DirectionOf(row.Register) is null)
        {
            table.Reject(register, "It does not say whether this is import or export. Remove such rows.");
        }
        else if (unit is null && Prices is null)
        {
            throw new InputException(
                table.HeaderPlace,
                $"{UserText.Quote(table.Header[row.Column])} has no unit. Add (kWh) or (kW) to its name."
            );
        }

        return (register >= 0 ? DirectionOf(row.Register) : otherwise, Prices is null ? unit : null);
    }

    private string? IdIn(string[] cells) =>
        IdPattern is null
            ? null
            : cells.Select(cell => Regex.Match(cell, IdPattern)).FirstOrDefault(match => match.Success)?.Value;

    private Stamp? StampOf(Table table, int date, int clock, DateTimeZone zone)
    {
        if (table.Time(date, DateOrder.DayFirst) is not { } stamp)
            return null;
        if (clock < 0)
            return Stamps == Stamps.WithinHour ? new Stamp(stamp.ClockSecond - stamp.ClockSecond % 3600, 0) : stamp;
        var (midnight, next) = (Timeline.StartOfDay(stamp.Day, zone), Timeline.StartOfDay(stamp.Day.AddDays(1), zone));
        var numbered = Stamps == Stamps.HourNumber && !table[clock].Contains(':');
        if (
            numbered
            && NumberText.Parse(table[clock]) is var number
            && (number.WithPoint ?? number.WithComma) is >= 1 and <= 25 and var hour
            && decimal.IsInteger(hour)
            && midnight + 3600 * hour <= next
        )
        {
            return new Stamp(midnight + 3600 * (long)hour, 0);
        }

        if (!numbered && TimeText.Parse($"{IsoText.Of(stamp.Day)} {table[clock]}").DayFirst is { } time)
            return time;
        table.Reject(
            clock,
            numbered
                ? $"The hours of that day in {zone.Id} are numbered 1 to {(next - midnight) / 3600}."
                : "Write a time of day such as 14:00."
        );
        return null;
    }
}
