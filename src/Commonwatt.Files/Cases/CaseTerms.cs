namespace Commonwatt.Files;

/// <summary>
/// Gives a community its terms. They come from the settings, the rows of members.csv and the plants' coefficients, each
/// of which changes on days of its own. So the community gets a change on every day on which any of them does.
/// </summary>
internal sealed class CaseTerms(CaseSettings settings, MeteredCase metered, Findings findings)
{
    private readonly Roster roster = metered.Roster;

    private Timeline Timeline => metered.Community.Timeline;

    /// <summary>The community with its terms and their changes, whose prices are as yet empty.</summary>
    public Community Build()
    {
        var changes = ChangeDays().Select(day => new Change(day, TermsOn(day))).ToList();
        var first = TermsOn(DateOnly.MinValue)(metered.Community);

        return first with
        {
            Name = settings.Name,
            Currency = settings.Currency,
            Netting = settings.Netting ?? true,
            Changes = changes,
        };
    }

    /// <summary>The prices that must be known, and on which days.</summary>
    /// <param name="priced">The days that need prices at all.</param>
    public IEnumerable<PriceUse> PricesUsed(DayRange priced)
    {
        foreach (var (days, terms) in settings.Terms.During(priced))
        {
            foreach (var tariff in terms.Given.TariffsRead.Values)
                yield return new PriceUse(tariff, days);
        }

        foreach (var (days, listed) in roster.Histories.SelectMany(history => history.During(priced)))
        {
            foreach (var tariff in listed.Member.Tariffs)
                yield return new PriceUse(tariff, days.Within(listed.Member.Membership));
        }
    }

    private IEnumerable<DateOnly> ChangeDays()
    {
        var files = settings.Terms.Versions.SelectMany(terms => terms.Plants).Select(plant => plant.CoefficientsFile);
        var coefficients = files.Select(CoefficientsIn).OfType<Coefficients>().ToList();

        return settings
            .Terms.ChangeDays.Union(roster.Histories.SelectMany(history => history.ChangeDays))
            .Union(coefficients.SelectMany(plant => plant.ChangeDays));
    }

    /// <summary>A function that gives a community the terms of a day.</summary>
    private Func<Community, Community> TermsOn(DateOnly day)
    {
        var terms = settings.Terms.On(day);
        var listed = roster.Histories.Select(history => history.On(day)).ToList();
        var members = listed.ConvertAll(member => member.Member);
        var plants = terms.Plants.Select(plant => WithShares(plant, listed, day)).ToList();

        return community =>
            community with
            {
                Members = members,
                Plants = plants,
                BuyPrice = terms.BuyPrice,
                SellPrice = terms.SellPrice,
                LocalFees = terms.LocalFees,
                LocalTariffs = terms.LocalTariffs,
                SurplusCap = terms.SurplusCap,
                Support = terms.Support,
                Billing = terms.Billing,
            };
    }

    /// <summary>A plant's file of coefficients sets the shares in it. Else the members' cells do.</summary>
    private Plant WithShares(CasePlant plant, List<ListedMember> members, DateOnly day)
    {
        if (CoefficientsIn(plant.CoefficientsFile) is { } coefficients)
            return coefficients.AppliedTo(plant.Plant, day);

        var column = MembersFile.ShareColumnOf(plant.Id);
        var shares = new Dictionary<string, decimal>();
        foreach (var listed in members)
        {
            if (listed.Cells.Get<decimal?>(column) is { } share)
                shares.Add(listed.Member.Id, share);
        }

        return plant.Plant with
        {
            Shares = shares,
        };
    }

    private Coefficients? CoefficientsIn(InputFile? file) =>
        file is null
            ? null
            : metered.CoefficientsIn(file, () => findings.Try(() => CoefficientsFile.Read(file, roster, Timeline)));
}
