namespace Commonwatt.Tests;

/// <summary>A meter of the countries' examples, whose days are all alike and have energy in only two hours.</summary>
/// <param name="Id">What its file calls it.</param>
/// <param name="NoonKwh">Its energy from 12:00 to 13:00.</param>
/// <param name="EveningKwh">Its energy from 20:00 to 21:00.</param>
internal sealed record ExampleMeter(string Id, decimal NoonKwh, decimal EveningKwh = 0)
{
    private const int MinutesPerHour = 60;

    public bool Exports { get; init; }

    /// <summary>The part of the noon hour's energy that the grid operator says was local.</summary>
    public decimal LocalKwh { get; init; }

    public decimal KwhFrom(DateTime start, int minutes) =>
        start.Hour switch
        {
            12 => NoonKwh * minutes / MinutesPerHour,
            20 => EveningKwh * minutes / MinutesPerHour,
            _ => 0,
        };

    public decimal LocalKwhFrom(DateTime start, int minutes) =>
        start.Hour == 12 ? LocalKwh * minutes / MinutesPerHour : 0;
}
