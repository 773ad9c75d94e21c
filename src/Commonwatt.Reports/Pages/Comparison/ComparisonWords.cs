namespace Commonwatt.Reports;

/// <summary>The phrases that the parts of a comparison share.</summary>
internal static class ComparisonWords
{
    /// <summary>What a design saves the members, with a remark if that is more than their bills show.</summary>
    public static string Savings(Comparison result)
    {
        var amount = Words.Money(result.AdjustedSavings, result.Settlement.Community.Currency);
        return result.Stored.Value == 0 ? amount : $"{amount}, counting stored energy";
    }

    public static string Limit(TradingLimit limit) =>
        limit == TradingLimit.Access ? "the column access of members.csv" : "links.csv";

    /// <summary>Every design of a group, for a row of a table.</summary>
    public static string AllNames(DesignGroup group) => string.Join(", ", group.Names);

    /// <summary>A name for a group that fits under a bar, such as "price-based (+2 alike)".</summary>
    public static string ShortName(DesignGroup group) =>
        group.Results.Count == 1 ? group.First.Design : $"{group.First.Design} (+{group.Results.Count - 1} alike)";
}
