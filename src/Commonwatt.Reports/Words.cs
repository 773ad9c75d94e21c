using System.Globalization;

namespace Commonwatt.Reports;

/// <summary>Numbers and dates as reports and the terminal show them to people.</summary>
internal static class Words
{
    /// <summary>What stands in place of a figure that has no value.</summary>
    public const string None = "–";

    // Safely within the range of a decimal.
    private const double LargestShown = 1e27;

    public static string Number(decimal? value, int places)
    {
        if (value is null)
            return None;

        var rounded = Math.Round(value.Value, places, MidpointRounding.AwayFromZero);
        return rounded.ToString($"N{places}", CultureInfo.InvariantCulture);
    }

    /// <summary>What is infinite, absurdly large or not a number counts as no value.</summary>
    public static string Number(double? value, int places) =>
        value is > -LargestShown and < LargestShown ? Number((decimal)value.Value, places) : None;

    /// <summary>A whole number with its thousands marked.</summary>
    public static string Whole(int count) => Number((decimal)count, places: 0);

    public static string Money(decimal amount, string currency) => $"{Number(amount, places: 2)} {currency}";

    public static string Kwh(decimal kwh)
    {
        var places = Math.Abs(kwh) < 1000 ? 1 : 0;
        return $"{Number(kwh, places)} kWh";
    }

    public static string Percent(decimal part, decimal whole) =>
        whole > 0 ? $"{Number(100 * part / whole, places: 1)}%" : None;

    /// <summary>Such as "1 member" or "1,200 members".</summary>
    public static string Count(int count, string thing) => count == 1 ? $"1 {thing}" : $"{Whole(count)} {thing}s";

    public static string Date(DateTime time, string format) => time.ToString(format, CultureInfo.InvariantCulture);

    public static string Day(DateOnly day) => day.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    public static string Month(DateOnly day) => day.ToString("MMM yyyy", CultureInfo.InvariantCulture);

    /// <summary>The day or the days that a settlement bills.</summary>
    public static string Days(Settlement settlement) =>
        settlement.FirstDay == settlement.LastDay
            ? Day(settlement.FirstDay)
            : $"{Day(settlement.FirstDay)} to {Day(settlement.LastDay)}";

    /// <summary>Such as "a, b and c".</summary>
    public static string List(IReadOnlyList<string> items)
    {
        if (items.Count < 2)
            return string.Concat(items);

        var allButLast = string.Join(", ", items.SkipLast(1));
        return $"{allButLast} and {items[^1]}";
    }

    /// <summary>The text with a capital first letter.</summary>
    public static string Sentence(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A keyword as a heading has it: <c>merit-order</c> becomes "Merit order".</summary>
    public static string Label(string keyword) => Sentence(keyword.Replace('-', ' '));

    public static string Name(Benefit benefit) =>
        benefit switch
        {
            Benefit.Generation => "generation",
            Benefit.VirtualSharing => "sharing",
            _ => "trading",
        };

    /// <summary>A member's name, with its id if that differs, since names need not be unique.</summary>
    public static string Name(Member member) =>
        member.Name is null || member.Name == member.Id ? member.Id : $"{member.Name} ({member.Id})";
}
