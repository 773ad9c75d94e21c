using System.Globalization;

namespace Commonwatt.Reports;

/// <summary>Numbers and dates as reports and the terminal show them to people.</summary>
internal static class Words
{
    public const string None = "–";

    public static string Number(decimal? value, int places) =>
        value is { } known
            ? Math.Round(known, places, MidpointRounding.AwayFromZero)
                .ToString($"N{places}", CultureInfo.InvariantCulture)
            : None;

    public static string Number(double? value, int places) =>
        Number(value is { } known && Math.Abs(known) < 1e27 ? (decimal?)known : null, places);

    public static string Money(decimal amount, string currency) => $"{Number(amount, 2)} {currency}";

    public static string Kwh(decimal kwh) => $"{Number(kwh, Math.Abs(kwh) < 1000 ? 1 : 0)} kWh";

    public static string Percent(decimal part, decimal whole) => whole > 0 ? $"{Number(100 * part / whole, 1)}%" : None;

    public static string Count(int count, string thing) =>
        $"{Number((decimal)count, 0)} {thing}{(count == 1 ? "" : "s")}";

    public static string Date(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    public static string Day(DateOnly day) => day.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    public static string Month(DateOnly day) => day.ToString("MMM yyyy", CultureInfo.InvariantCulture);

    public static string Days(Settlement settlement) =>
        settlement.FirstDay == settlement.LastDay
            ? Day(settlement.FirstDay)
            : $"{Day(settlement.FirstDay)} to {Day(settlement.LastDay)}";

    public static string List(IReadOnlyList<string> items) =>
        items.Count < 2 ? string.Concat(items) : $"{string.Join(", ", items.SkipLast(1))} and {items[^1]}";

    public static string Sentence(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A member's name, with its id if that differs, since names need not be unique.</summary>
    public static string Name(Member member) =>
        member.Name is null || member.Name == member.Id ? member.Id : $"{member.Name} ({member.Id})";
}
