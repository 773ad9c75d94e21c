namespace Commonwatt.Files;

/// <summary>Says in a message how long a reading or a step lasts.</summary>
internal static class DurationText
{
    private const int Minute = Stamp.SecondsPerMinute;
    private const int Hour = Stamp.SecondsPerHour;

    /// <summary>Such as "15 minutes". Steps of up to two hours are in minutes, as settings give them.</summary>
    public static string Of(long seconds)
    {
        if (seconds == Minute)
            return "1 minute";

        if (seconds % Minute != 0)
            return $"{seconds} seconds";

        if (seconds <= 2 * Hour || seconds % Hour != 0)
            return $"{seconds / Minute} minutes";

        return $"{seconds / Hour} hours";
    }
}
