using System.Globalization;

namespace Commonwatt;

/// <summary>Writes days and times in ISO 8601, as results and messages have them.</summary>
internal static class IsoText
{
    /// <summary>The characters that a buffer for a time needs.</summary>
    public const int BufferLength = 33;

    /// <summary>Such as <c>2025-06-30</c>.</summary>
    public static string Of(DateOnly day) => day.ToString("O", CultureInfo.InvariantCulture);

    /// <summary>Such as <c>2025-06-30T14:00+02:00</c>, with seconds only if there are any.</summary>
    public static string Of(DateTimeOffset time) => new(Of(time, stackalloc char[BufferLength]));

    /// <summary>The same, written into a buffer.</summary>
    public static ReadOnlySpan<char> Of(DateTimeOffset time, Span<char> buffer)
    {
        // The round-trip format is by far the fastest. Its offset is then moved forward, over what is not wanted.
        time.TryFormat(buffer, out var length, "O", CultureInfo.InvariantCulture);
        var keptLength = time.Second == 0 ? "yyyy-MM-ddTHH:mm".Length : "yyyy-MM-ddTHH:mm:ss".Length;
        var offset = buffer[(length - "+hh:mm".Length)..length];

        offset.CopyTo(buffer[keptLength..]);
        return buffer[..(keptLength + offset.Length)];
    }
}
