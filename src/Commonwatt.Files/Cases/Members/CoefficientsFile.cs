namespace Commonwatt.Files;

/// <summary>
/// Reads Spain's sharing coefficients (Real Decreto 244/2019, annex I), which say what part of a plant's output each
/// member gets. The lines are either all <c>CUPS;coefficient</c>, for fixed shares, or all
/// <c>CUPS;hour;coefficient</c>, for each hour of a year. A CUPS is the code of a supply point.
/// </summary>
internal sealed class CoefficientsFile
{
    /// <summary>Hours are counted from 1, which leaves this number for coefficients that hold all year.</summary>
    private const int NoHour = 0;

    private const int CupsColumn = 0;
    private const int SecondColumn = 1;
    private const int ThirdColumn = 2;

    private readonly Table table;
    private readonly SupplyPoints supplyPoints;

    /// <summary>Each member's place in an hour's coefficients: the order of ids, as in a community.</summary>
    private readonly Dictionary<string, int> indexByMember = [];

    private readonly SortedDictionary<int, decimal[]> coefficientsByHour = [];
    private readonly HashSet<(string Cups, int Hour)> linesSeen = [];

    private CoefficientsFile(Table table, Roster roster)
    {
        this.table = table;
        supplyPoints = new SupplyPoints(roster.MemberOwners);

        foreach (var id in roster.MemberIds.Order(StringComparer.Ordinal))
            indexByMember.Add(id, indexByMember.Count);
    }

    /// <summary>The plant with the shares that a file gives it.</summary>
    public static Plant Read(InputFile file, Plant plant, Roster roster, Timeline timeline)
    {
        using var table = Table.WithoutHeader(file, "CUPS", "hour or coefficient", "coefficient");
        var reader = new CoefficientsFile(table, roster);
        while (table.NextRow())
            reader.ReadLine();

        file.Findings.ThrowIfErrors();

        var isFixed = reader.coefficientsByHour.Keys.SequenceEqual([NoHour]);
        return isFixed ? reader.WithFixedShares(plant) : reader.WithHourlyShares(plant, timeline);
    }

    private void ReadLine()
    {
        var cups = table.Text(CupsColumn) ?? "";
        var isHeader = cups.Equals("CUPS", StringComparison.OrdinalIgnoreCase);
        if (isHeader)
            return;

        var hasHour = !table[ThirdColumn].IsEmpty;
        var hour = hasHour ? (int?)table.Number(SecondColumn, min: 1, max: YearOfHours.LeapYear) : NoHour;
        var coefficient = table.Number(hasHour ? ThirdColumn : SecondColumn, min: 0, max: 1);
        var member = supplyPoints.MemberOf(cups, table.Place);
        if (hour is null || coefficient is null)
            return;

        if (!linesSeen.Add((cups, hour.Value)))
            table.Reject(CupsColumn, "It already has a coefficient for that hour. Remove one of the lines.");

        // A member with several supply points gets the sum of their coefficients.
        CoefficientsOf(hour.Value)[indexByMember[member]] += coefficient.Value;
    }

    private decimal[] CoefficientsOf(int hour)
    {
        if (!coefficientsByHour.ContainsKey(hour))
            coefficientsByHour[hour] = new decimal[indexByMember.Count];

        return coefficientsByHour[hour];
    }

    private Plant WithFixedShares(Plant plant)
    {
        CheckSums();

        var coefficients = coefficientsByHour[NoHour];
        return plant with { Shares = ByMember(index => coefficients[index]) };
    }

    /// <summary>Each interval gets its hour's weights. A member's one share is then its mean over the year.</summary>
    private Plant WithHourlyShares(Plant plant, Timeline timeline)
    {
        RequireWholeYear();
        CheckSums();
        if (timeline.StepSeconds > Stamp.SecondsPerHour)
        {
            throw new InputException(
                table.File.Place,
                "the coefficients are hourly, but the case's intervals are longer. Set data.minutes = 60."
            );
        }

        var hours = coefficientsByHour.Values;
        Weights[] weightsByHour = [.. hours.Select(coefficients => new Weights(coefficients))];

        var weightsByInterval = new Weights[timeline.Count];
        for (var interval = 0; interval < timeline.Count; interval++)
            weightsByInterval[interval] = weightsByHour[YearOfHours.IndexOf(interval, timeline, hours.Count)];

        return plant with
        {
            Shares = ByMember(index => hours.Average(coefficients => coefficients[index])),
            WeightsAt = weightsByInterval,
        };
    }

    /// <summary>The hours are sorted and distinct, so none is missing if they run from 1 to their count.</summary>
    private void RequireWholeYear()
    {
        var hours = coefficientsByHour.Keys;
        var hasLengthOfYear = hours.Count is YearOfHours.CommonYear or YearOfHours.LeapYear;
        if (hasLengthOfYear && hours.First() == 1 && hours.Last() == hours.Count)
            return;

        throw new InputException(
            table.File.Place,
            $"the file has coefficients for {hours.Count} hours. "
                + $"Give them for all of 1 to {YearOfHours.CommonYear}, or once without an hour."
        );
    }

    private void CheckSums()
    {
        foreach (var (hour, coefficients) in coefficientsByHour)
        {
            var sum = coefficients.Sum();
            if (sum == 1)
                continue;

            var subject = hour == NoHour ? "the coefficients" : $"the coefficients of hour {hour}";
            table.File.Findings.Error(
                table.File.Place,
                FormattableString.Invariant($"{subject} add up to {sum}. They must add up to exactly 1.")
            );
        }
    }

    private Dictionary<string, decimal> ByMember(Func<int, decimal> shareAtIndex) =>
        indexByMember.ToDictionary(member => member.Key, member => shareAtIndex(member.Value));
}
