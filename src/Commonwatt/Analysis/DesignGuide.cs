namespace Commonwatt;

/// <summary>A part of a case that says who may trade, and that only some designs follow.</summary>
internal enum TradingLimit
{
    /// <summary>The column <c>access</c> of members.csv.</summary>
    Access,

    /// <summary>The file links.csv.</summary>
    Links,
}

/// <summary>What people who choose among the built-in designs need to know of each.</summary>
internal static class DesignGuide
{
    private static readonly Dictionary<string, string> Sentences = new()
    {
        ["no-trade"] = "Nobody trades with a neighbour, and each member deals with the grid alone.",
        ["price-based"] =
            "Spare energy goes first to those who pay the grid most, at one price between the buyers' and the "
            + "sellers' grid prices.",
        ["surplus-based"] =
            "Spare energy goes first to those who pay the grid most, and what that saves is shared between buyers "
            + "and sellers.",
        ["bill-sharing"] = "Spare energy is given away, and those in need split what is left of the grid's bill.",
        ["dynamic-key"] = "Spare energy is shared in proportion to what each member needs, at one agreed price.",
        ["static-key"] =
            "Each member may buy a fixed share of the spare energy at one agreed price, and what nobody takes goes "
            + "to the grid.",
        ["supply-demand-ratio"] =
            "Spare energy is shared in proportion to need, at a price that falls as it becomes more plentiful.",
        ["pool"] =
            "Sellers offer their spare and stored energy, and buyers pay the price of the last offer needed, even "
            + "above the grid's.",
        ["merit-order"] = "Members name their prices in an auction, where the highest bids meet the cheapest offers.",
        ["first-come"] = "Members name their prices, and are served in the order in which their orders arrive.",
        ["negotiated"] = "Members trade with the partners open to them, at the prices at which supply meets demand.",
        ["operator"] = "Each meter buys and sells what the grid operator's file says.",
        ["virtual-sharing"] =
            "No grid bill changes, and energy that is used while a neighbour exports it earns an incentive, as in "
            + "Italy.",
    };

    /// <summary>How a design works, in one plain sentence. Null for a design that is not built in.</summary>
    public static string? SentenceFor(string design) => Sentences.GetValueOrDefault(design);

    /// <summary>The limits that a community sets, and that the design which settled it pays no heed to.</summary>
    public static List<TradingLimit> IgnoredIn(Settlement settlement) =>
        LimitsOf(settlement).FindAll(limit => !Follows(settlement.Design.Name, limit));

    private static List<TradingLimit> LimitsOf(Settlement settlement)
    {
        var members = settlement.Schedule.During(settlement.Billed).SelectMany(stretch => stretch.Terms.Members);

        var limits = new List<TradingLimit>();
        if (members.Any(member => member.Access != Access.Primary))
            limits.Add(TradingLimit.Access);
        if (settlement.Community.Links is not null)
            limits.Add(TradingLimit.Links);

        return limits;
    }

    /// <summary>Where nobody trades, no limit is broken.</summary>
    private static bool Follows(string design, TradingLimit limit) =>
        design switch
        {
            "no-trade" => true,
            "merit-order" or "first-come" => limit == TradingLimit.Access,
            "negotiated" => limit == TradingLimit.Links,
            _ => false,
        };
}
