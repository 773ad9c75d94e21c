namespace Commonwatt.Reports;

/// <summary>The report that sets several designs side by side, for one community.</summary>
internal static class ComparisonReport
{
    /// <param name="results">One for each design.</param>
    /// <param name="overrides">The settings that were given beside the case's own, each as <c>key=value</c>.</param>
    public static Report Of(IReadOnlyList<Comparison> results, params IReadOnlyList<string> overrides)
    {
        // All the settlements have the same members and days.
        var first = results[0].Settlement;
        var members = Words.Count(first.Bills.Count, "member");
        var subtitle = $"{Words.Count(results.Count, "market design")} for {members}, {Words.Days(first)}";

        var groups = SafeFirst(results);
        var tables = new ComparisonTables(groups);
        var charts = new ComparisonCharts(groups);
        var warnings = results.SelectMany(result => result.Settlement.Warnings).Distinct();
        Block[] blocks =
        [
            .. Advice(groups, overrides),
            tables.Overview(),
            new Paragraphs(new ComparisonRemarks(groups).Paragraphs()),
            new Warnings([.. warnings]),
            tables.HowEachWorks(),
            .. charts.OfMeasures(),
            charts.OfOneMember(),
            tables.MembersSavings(),
            tables.Fairness(),
        ];
        return new Report(first.Community.Name, subtitle, blocks);
    }

    /// <summary>What the terminal shows of the report. Prose is a table of one column, so that it wraps.</summary>
    public static List<Grid> Summary(IReadOnlyList<Comparison> results, params IReadOnlyList<string> overrides)
    {
        var groups = SafeFirst(results);
        var tables = new ComparisonTables(groups);
        Grid[] parts =
        [
            AsGrid(new ComparisonAdvice(groups, overrides).Paragraphs()),
            tables.Overview(),
            AsGrid(new ComparisonRemarks(groups).Paragraphs()),
            tables.HowEachWorks(),
        ];
        return [.. parts.Where(part => part.Rows.Count > 0)];
    }

    /// <summary>A design that saves most at some members' cost must not head every table and chart.</summary>
    private static List<DesignGroup> SafeFirst(IReadOnlyList<Comparison> results) =>
        [.. DesignGroup.Ranked(results).OrderByDescending(group => group.NobodyLoses)];

    private static List<Block> Advice(List<DesignGroup> groups, IReadOnlyList<string> overrides)
    {
        var advice = new ComparisonAdvice(groups, overrides);
        var paragraphs = new Paragraphs(advice.Paragraphs());
        if (advice.Advised?.First is not { } advised)
            return [paragraphs];

        var savings = Words.Money(advised.AdjustedSavings, advised.Settlement.Community.Currency);
        var headline = new Figures(
            new Figure("Best with nobody worse off", advised.Design),
            new Figure("It saves the members", savings, Words.Days(advised.Settlement))
        );
        return [headline, paragraphs];
    }

    private static Grid AsGrid(List<string> paragraphs) =>
        new GridBuilder<string>("", paragraphs).Text("", paragraph => paragraph).Build();
}
