using System.Text;

namespace Commonwatt.Files;

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

/// <summary>The settings that decide what a table leaves open.</summary>
internal sealed record DataOptions(
    DateOrder? DateOrder = null,
    DecimalMark? DecimalMark = null,
    Encoding? Encoding = null
)
{
    public static DataOptions From(Settings settings) =>
        new(DateOrderFrom(settings), settings.Choice<DecimalMark>("data.decimal_mark"), EncodingFrom(settings));

    private static DateOrder? DateOrderFrom(Settings settings) =>
        settings.Text("data.date_order")?.ToUpperInvariant() switch
        {
            "DMY" => Files.DateOrder.DayFirst,
            "MDY" => Files.DateOrder.MonthFirst,
            _ => settings.Choice<DateOrder>("data.date_order"),
        };

    private static Encoding? EncodingFrom(Settings settings)
    {
        if (settings.Text("data.encoding") is not { } name)
            return null;
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name);
        if (encoding is null)
        {
            settings.Reject(
                "data.encoding",
                "Name the code page of the files that are not Unicode, such as \"windows-1250\" or \"shift_jis\"."
            );
        }

        return encoding;
    }
}
