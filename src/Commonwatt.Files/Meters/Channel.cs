using NodaTime;

namespace Commonwatt.Files;

/// <summary>Into the home or out of it. For prices, buying or selling.</summary>
internal enum Direction
{
    Import,
    Export,
}

/// <summary>Millionths of a kWh, or billionths of a price per kWh, over a stretch of Unix time.</summary>
internal readonly record struct Reading(long Start, long End, long Value, Place Place, bool Estimated = false)
{
    public bool IsMissing => Value == Series.Missing;
}

/// <summary>One register of one meter. A meter's registers in one direction add up.</summary>
internal sealed record Channel(string Meter, Direction Direction, string Register, List<Reading> Readings)
{
    /// <summary>Whether the id is only the file's name.</summary>
    public bool IsUnnamed { get; init; }

    /// <summary>Whether readings come at any moment, and so set no step.</summary>
    public bool IsIrregular { get; init; }

    /// <summary>
    /// What the grid operator says that the meter bought locally, or sold if this is its export. Rows in which the file
    /// gives none are left out. The list is in the file's order, and may overlap itself.
    /// </summary>
    public List<Reading> Allocated { get; init; } = [];

    /// <summary>
    /// The part of each reading that is in this community, by the file's own participation factor. Rows in which the
    /// file gives none are left out. The list is in the file's order, and may overlap itself.
    /// </summary>
    public List<Reading> Participating { get; init; } = [];

    public Series ToSeries(string id)
    {
        var values = new IntervalRows(1);
        Readings.ForEach(reading => values.Add()[0] = reading.Value);
        return new Series(
            Readings[0].Place with
            {
                Line = 0,
            },
            [id],
            [
                .. Readings.Select(
                    (reading, row) => new Slot(reading.Start, reading.End, row, reading.Place, reading.Estimated)
                ),
            ],
            values
        )
        {
            IsIrregular = IsIrregular,
        };
    }
}

/// <summary>What a download holds. Each channel's readings are in order and do not overlap.</summary>
/// <param name="Format">Its name, as <c>inspect</c> gives it.</param>
/// <param name="Zone">Where such files come from, if that is known.</param>
/// <param name="Channels">At least one.</param>
/// <param name="Currency">Set for a file of prices.</param>
internal sealed record Download(string Format, DateTimeZone? Zone, List<Channel> Channels, string? Currency = null)
{
    public bool HoldsPrices => Currency is not null;
}
