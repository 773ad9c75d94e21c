namespace Commonwatt.Reports;

/// <summary>
/// A few sentences that a residents' meeting can act on: which designs save most, which leave nobody worse off, and who
/// loses under the others.
/// </summary>
internal sealed class ComparisonAdvice
{
    private const int MostLosersNamed = 3;

    // Totals of rounded bills differ by cents. So two totals count as equal within a cent a bill, and one per cent.
    private const decimal SlackPerBill = 0.01m;
    private const decimal LeastShare = 0.99m;

    private readonly IReadOnlyList<Comparison> results;
    private readonly string currency;
    private readonly decimal mostSavings;

    // The designs that save most, in the order given.
    private readonly List<Comparison> best;

    // The designs that save something and leave nobody worse off, from the one that saves most.
    private readonly List<Comparison> safe;

    public ComparisonAdvice(IReadOnlyList<Comparison> results)
    {
        this.results = results;
        currency = results[0].Settlement.Community.Currency;
        mostSavings = results.Max(result => result.Settlement.Savings);
        best = ThoseThatSave(mostSavings, results);
        safe = [.. results.Where(IsSafe).OrderByDescending(result => result.Settlement.Savings)];
    }

    public List<string> Paragraphs()
    {
        List<string> paragraphs = [WhichSaveMost()];
        if (safe.Count > 0)
            paragraphs.Add(WhichAreSafe());

        var withLosers = results.Where(result => result.Settlement.MembersWorseOff > 0);
        paragraphs.AddRange(withLosers.Select(WhoLoses));
        return paragraphs;
    }

    private string WhichSaveMost()
    {
        if (mostSavings <= 0)
        {
            return "No design saves this community anything: "
                + "nobody has a surplus to sell more cheaply while a neighbour needs it.";
        }

        if (best.Count == 1)
            return $"The design {best[0].Design} saves the community most: {Amount(mostSavings)}.";

        return $"The community can save about {Amount(mostSavings)} by trading. "
            + $"{Words.Count(best.Count, "design")} save that much: {Names(best)}.";
    }

    private string WhichAreSafe()
    {
        var bestAndSafe = best.FindAll(IsSafe);
        if (bestAndSafe.Count == 0)
        {
            var savings = safe[0].Settlement.Savings;
            var safest = ThoseThatSave(savings, safe);
            return $"With nobody worse off, the most is {Amount(savings)}, under {Names(safest)}.";
        }

        if (best.Count == 1)
            return "It leaves nobody worse off.";
        if (bestAndSafe.Count == 1)
            return $"Of those, {Names(bestAndSafe)} leaves nobody worse off.";

        // Indices that the report shows as equal are a tie, which the first design wins.
        var mostEven = bestAndSafe.MinBy(result => Math.Round(result.Gini ?? 0, 2))!;
        return $"Of those, {Names(bestAndSafe)} leave nobody worse off. "
            + $"The savings are spread most evenly under {mostEven.Design}.";
    }

    private string WhoLoses(Comparison result)
    {
        var losers = result.Settlement.Bills.Where(bill => bill.IsWorseOff).OrderBy(bill => bill.Savings).ToList();
        var losses = losers.Take(MostLosersNamed).Select(LossOf).ToList();

        var unnamed = losers.Count - losses.Count;
        if (unnamed > 0)
            losses.Add(unnamed == 1 ? "1 more loses less" : $"{unnamed} more lose less");

        var membersAre = losers.Count == 1 ? "1 member is" : $"{Words.Whole(losers.Count)} members are";
        return $"Under {result.Design}, {membersAre} worse off than without trading: {Words.List(losses)}.";
    }

    private string LossOf(Bill bill) => $"{Words.Name(bill.Member)} loses {Amount(-bill.Savings)}";

    private string Amount(decimal amount) => Words.Money(amount, currency);

    private static string Names(List<Comparison> results) => Words.List(results.ConvertAll(result => result.Design));

    private static bool IsSafe(Comparison result) => result.Settlement is { MembersWorseOff: 0, Savings: > 0 };

    /// <summary>The designs that save an amount, or so nearly that rounding may be the difference.</summary>
    private static List<Comparison> ThoseThatSave(decimal amount, IReadOnlyList<Comparison> results)
    {
        var bills = results[0].Settlement.Bills.Count;
        var enough = Math.Max(amount - SlackPerBill * bills, LeastShare * amount);
        return [.. results.Where(result => result.Settlement.Savings >= enough)];
    }
}
