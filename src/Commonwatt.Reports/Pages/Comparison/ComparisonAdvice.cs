namespace Commonwatt.Reports;

/// <summary>
/// What a residents' meeting can act on: the best design under which nobody loses, what it saves, and how to choose it.
/// Where there is no such design, it says why.
/// </summary>
/// <param name="groups">Those under which nobody loses and then the others, each from the best rank down.</param>
/// <param name="overrides">The settings that were given beside the case's own, each as <c>key=value</c>.</param>
internal sealed class ComparisonAdvice(List<DesignGroup> groups, IReadOnlyList<string> overrides)
{
    private readonly string currency = groups[0].First.Settlement.Community.Currency;

    /// <summary>The best group that saves something and leaves nobody worse off, if there is one.</summary>
    public DesignGroup? Advised { get; } = groups.Find(IsAdvisable);

    public List<string> Paragraphs()
    {
        if (Advised is not null)
            return Choose(Advised);

        var saving = groups.FindAll(group => group.Saves);
        return saving.Count > 0 ? NoneIsSafe(saving) : NoneSaves();
    }

    private static bool IsAdvisable(DesignGroup group) => group.Saves && group.NobodyLoses;

    private List<string> Choose(DesignGroup advised)
    {
        var result = advised.First;
        string?[] paragraphs =
        [
            $"Choose {result.Design}. Of the designs under which nobody loses, it saves the members most: "
                + $"{ComparisonWords.Savings(result)}. {WhatEachSaves(result.Settlement)}",
            DesignGuide.SentenceFor(result.Design),
            WhatIsKept(result),
            $"To use it, {HowToChoose(result.Design)}",
            WhatElseToSet(),
            WhoMustAllow(advised),
            .. DesignGuide.IgnoredIn(result.Settlement).Select(HowToKeepTo),
            WhatIsAsGood(advised),
        ];
        return [.. paragraphs.OfType<string>()];
    }

    private List<string> NoneIsSafe(List<DesignGroup> saving)
    {
        var mildest = saving.MinBy(group => group.First.WorstLoss)!.First;
        var losses = -mildest.Settlement.Bills.Where(bill => bill.IsWorseOff).Sum(bill => bill.Savings);

        return
        [
            "None of these designs can be advised as it stands: each one that saves anything leaves a member worse "
                + "off.",
            $"The worst loss is smallest under {mildest.Design}, which saves {ComparisonWords.Savings(mildest)}. "
                + $"Nobody would lose under it if the others agreed to make good {Amount(losses)}.",
            $"Until then, to have nobody lose, {HowToChoose(new NoTrade().Name)}",
        ];
    }

    private List<string> NoneSaves()
    {
        var keepsMost = groups.MaxBy(group => group.First.Settlement.Kept)!.First;
        if (keepsMost.Settlement.Savings + keepsMost.Settlement.Kept > 0)
        {
            return
            [
                "None of these designs saves the members anything on these days, because the community keeps the "
                    + $"whole gain: {Amount(keepsMost.Settlement.Kept)} under {keepsMost.Design}.",
                "To pass some of it on, change the tariffs, or how the incentive is split, in community.toml.",
            ];
        }

        var nothingIsTraded = groups.SelectMany(group => group.Results).All(result => result.Settlement.TradedKwh == 0);
        var reason = nothingIsTraded
            ? "No energy is traded under any of them."
            : "Energy is traded, but at these prices and fees the members together gain nothing by it.";

        return
        [
            $"None of these designs saves the members anything on these days. {reason}",
            $"To do without a local market, {HowToChoose(new NoTrade().Name)}",
        ];
    }

    private string? WhatIsKept(Comparison result) =>
        result.Settlement.Kept switch
        {
            > 0 => $"Beside that, the community's own account gains {Amount(result.Settlement.Kept)}.",
            < 0 => $"But the community pays out {Amount(-result.Settlement.Kept)} more than it takes in, which "
                + "the members must make good in some other way.",
            _ => null,
        };

    private string WhatEachSaves(Settlement settlement)
    {
        // Nobody loses here, so a saving below zero is only a cent of rounding.
        var least = Math.Max(0, settlement.Bills.Min(bill => bill.Savings));
        var most = settlement.Bills.Max(bill => bill.Savings);

        return least == most
            ? $"Each member saves {Amount(most)}."
            : $"Each member saves between {Words.Number(least, places: 2)} and {Amount(most)}.";
    }

    private static string HowToChoose(string design) =>
        $"make this the design's line under [market] in community.toml: design = \"{design}\"";

    private string? WhatElseToSet() =>
        overrides.Count > 0 ? $"These figures also rest on what --set gave: {Words.List(overrides)}." : null;

    /// <summary>These two designs are compared only for a community whose sharing is settled by someone else.</summary>
    private string? WhoMustAllow(DesignGroup advised)
    {
        var imposed = groups.Find(group =>
            group.Results.Any(result => result.Settlement.Design is ByOperator or VirtualSharing)
        );
        if (imposed is null || imposed == advised)
            return null;

        return "Ask your grid operator first whether it is allowed. Where the law or the operator decides what counts "
            + "as shared, a community can choose only its prices and how it splits the gain.";
    }

    /// <summary>A meeting that has set limits on who trades may care more for them than for the most savings.</summary>
    private string HowToKeepTo(TradingLimit ignored)
    {
        var safe = groups.Where(IsAdvisable).SelectMany(group => group.Results);
        var best = safe.FirstOrDefault(result => !DesignGuide.IgnoredIn(result.Settlement).Contains(ignored));

        var wayOut = best is null
            ? "None of these designs keeps to that and saves something with nobody worse off."
            : $"To keep to that, choose {best.Design}, which saves {ComparisonWords.Savings(best)}.";
        return $"It ignores {ComparisonWords.Limit(ignored)}. {wayOut}";
    }

    private string? WhatIsAsGood(DesignGroup advised)
    {
        var sentences = new List<string>();
        if (advised.Results.Count > 1)
            sentences.Add($"Each member's bill comes to the same under {Words.List(advised.Names)}.");

        var tied = groups.FindAll(group => group != advised && group.Rank == advised.Rank && group.NobodyLoses);
        if (tied.Count > 0)
        {
            var names = Words.List([.. tied.SelectMany(group => group.Names)]);
            sentences.Add(
                $"As much is saved under {names}, but for rounding. Nobody loses there either, but the "
                    + "savings are shared out differently."
            );
        }

        return sentences.Count > 0 ? string.Join(' ', sentences) : null;
    }

    private string Amount(decimal amount) => Words.Money(amount, currency);
}
