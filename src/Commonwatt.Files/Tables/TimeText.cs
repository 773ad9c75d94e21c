using System.Globalization;
using System.Text.RegularExpressions;

namespace Commonwatt.Files;

/// <summary>A date and time as read off a clock, in seconds since 1970, with its offset from UTC if it has one.</summary>
internal readonly record struct Stamp(long ClockSecond, int? Offset = null)
{
    public const int SecondsPerDay = 86_400;
    private static readonly int Epoch = new DateOnly(1970, 1, 1).DayNumber;

    public DateOnly Day => DateOnly.FromDateTime(DateTime.UnixEpoch.AddSeconds(ClockSecond));

    public static Stamp Of(DateOnly day, int second = 0, int? offset = null) =>
        new((long)(day.DayNumber - Epoch) * SecondsPerDay + second, offset);
}

/// <summary>A time as written. Where day and month could be either way round, it has two readings.</summary>
internal readonly partial record struct TimeText(Stamp? DayFirst, Stamp? MonthFirst)
{
    private const int FirstYear = 1900,
        LastYear = 2200;

    // How months begin in English, German, Spanish, French, Italian, Dutch and Portuguese.
    private static readonly string[] Months =
    [
        "jan jän ene gen",
        "feb fév fev",
        "mar mär mrz maa mrt",
        "apr abr avr",
        "may mai mag mei",
        "jun juin giu",
        "jul juil lug",
        "aug ago aoû aou",
        "sep set",
        "oct okt ott out",
        "nov",
        "dec dez dic déc",
    ];

    private TimeText(Stamp? stamp)
        : this(stamp, stamp) { }

    /// <summary>The order that this time proves, if it has only one reading.</summary>
    public DateOrder? Order =>
        DayFirst is null == MonthFirst is null ? null
        : DayFirst is null ? DateOrder.MonthFirst
        : DateOrder.DayFirst;

    public bool IsTime => DayFirst is not null || MonthFirst is not null;

    public bool IsAmbiguous => Order is null && DayFirst != MonthFirst;

    public static TimeText Parse(ReadOnlySpan<char> text) =>
        Iso(text) is { } iso ? new TimeText(iso)
        : text.IndexOf(" - ") is > 12 and var dash ? Parse(text[..dash])
        : text is [.., 'T', ')'] && text.LastIndexOf(" (") is > 0 and var zone ? Parse(text[..zone])
        : text.Length > 64 ? default
        : Written().Match(text.ToString()) is { Success: true } match ? From(match.Groups)
        : new TimeText(Serial(NumberText.Parse(text)));

    public Stamp? With(DateOrder order) => order == DateOrder.DayFirst ? DayFirst : MonthFirst;

    /// <summary>The hot path: 2025-03-30T02:00, with or without an offset such as +01:00.</summary>
    private static Stamp? Iso(ReadOnlySpan<char> text)
    {
        if (
            text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, .. var zone]
            || zone is not ([] or ['+' or '-', _, _, ':', _, _])
        )
        {
            return null;
        }

        var offset = zone.IsEmpty ? 0 : Seconds(Digits(zone[1..3]), Digits(zone[4..]), 0);
        return offset < 0
            ? null
            : At(
                Digits(text[..4]),
                Digits(text[5..7]),
                Digits(text[8..10]),
                Seconds(Digits(text[11..13]), Digits(text[14..16]), 0),
                zone.IsEmpty ? null
                    : zone[0] == '-' ? -offset
                    : offset
            );
    }

    private static TimeText From(GroupCollection parts)
    {
        var hour = Part("h");
        if (parts["half"].Success)
            hour = hour is < 1 or > 12 ? -1 : hour % 12 + (parts["half"].Value is "p" or "P" ? 12 : 0);
        var second = Seconds(hour, Part("min"), Part("s"));

        // A spreadsheet's rounding gives 00:14:59.999.
        second += second >= 0 && parts["fraction"].Value is [>= '5', ..] ? 1 : 0;
        var size = Seconds(Part("zh"), Part("zm"), 0);
        int? offset = parts["zone"].Success
            ? parts["sign"].Value is "-" or "−"
                ? -size
                : size
            : null;
        var year = Part("y") + (parts["y"].Length == 2 ? 2000 : 0);
        var month = parts["name"].Success ? MonthNamed(parts["name"].Value) : Part("m");
        return size < 0 ? default
            : parts["either"].Success
                ? new TimeText(At(year, month, Part("d"), second, offset), At(year, Part("d"), month, second, offset))
            : new TimeText(At(year, month, Part("d"), second, offset));

        int Part(string name) => parts[name].Success ? Digits(parts[name].ValueSpan) : 0;
    }

    /// <summary>A spreadsheet's days since 1900, or Unix time in seconds or milliseconds.</summary>
    private static Stamp? Serial(NumberText number) =>
        (number.WithPoint ?? number.WithComma) switch
        {
            >= 30_000 and < 80_000 and var days => new Stamp(60 * (long)Math.Round((days - 25_569) * 1440)),
            >= 500_000_000 and < 5_000_000_000 and var seconds => new Stamp((long)seconds, 0),
            >= 500_000_000_000 and < 5_000_000_000_000 and var milliseconds => new Stamp(
                (long)(milliseconds / 1000),
                0
            ),
            _ => null,
        };

    private static int MonthNamed(string name) =>
        1
        + Array.FindIndex(Months, starts =>
            starts.Split(' ').Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))
        );

    private static int Digits(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;

    private static int Seconds(int hour, int minute, int second) =>
        (hour, minute, second) is (>= 0 and < 24, >= 0 and < 60, >= 0 and < 60) or (24, 0, 0)
            ? 3600 * hour + 60 * minute + second
            : -1;

    private static Stamp? At(int year, int month, int day, int second, int? offset) =>
        year is >= FirstYear and <= LastYear
        && month is >= 1 and <= 12
        && day >= 1
        && day <= DateTime.DaysInMonth(year, month)
        && second >= 0
            ? Stamp.Of(new DateOnly(year, month, day), second, offset)
            : null;

    [GeneratedRegex(
        """
            ^(\p{L}+\.?,?\s+)??
            ( (?<y>\d{4})[-/.](?<m>\d\d?)[-/.](?<d>\d\d?)
            | (?<y>(19|20)\d\d)(?<m>\d\d)(?<d>\d\d)
            | (?<d>\d\d?)\.\s?(?<m>\d\d?)\.\s?(?<y>\d{4}|\d\d)
            | (?<either>(?<d>\d\d?)/(?<m>\d\d?)/(?<y>\d{4}|\d\d) | (?<d>\d\d?)-(?<m>\d\d?)-(?<y>\d{4}))
            | (?<d>\d\d?)(st|nd|rd|th|er|\.)?[-/\s]?(de\s)?(?<name>\p{L}{3,})\.?,?[-/\s]?(de\s)?(?<y>\d{4}|\d\d)
            | (?<name>\p{L}{3,})\.?\s(?<d>\d\d?)(st|nd|rd|th)?,?\s(?<y>\d{4}) )
            ( ([T:_]|,?\s+(at\s|-\s)?)
              ((?<h>\d\d?)([:.h](?<min>\d\d)([:.](?<s>\d\d)([.,](?<fraction>\d+))?)?)? | (?<h>\d\d)(?<min>\d\d)(?<s>\d\d)?)
              (\s?(?<half>[ap])\.?\s?m\.?)?
              \s?(?<zone>Z|UTC|GMT|(UTC|GMT)?(?<sign>[-+−])(?<zh>\d\d?)(:?(?<zm>\d\d))?)? )?$
            """,
        RegexOptions.ExplicitCapture
            | RegexOptions.IgnorePatternWhitespace
            | RegexOptions.IgnoreCase
            | RegexOptions.CultureInvariant
    )]
    private static partial Regex Written();
}
