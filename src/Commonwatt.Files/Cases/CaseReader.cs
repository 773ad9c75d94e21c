using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Commonwatt.Files;

/// <summary>
/// Reads a case, which is a folder with one community's settings, members, meter readings and prices, into a
/// <see cref="Community"/> that can be settled. Each reader reads its case once.
/// </summary>
/// <remarks>
/// <para>There are five steps. The constructor takes the first, and <see cref="Read"/> shows the others.</para>
/// <list type="number">
/// <item>Read the settings in community.toml, which say which files to read, and how.</item>
/// <item>Read the members and their readings. Those give the timeline: the intervals that the case covers.</item>
/// <item>Assemble a community, with the optional tables that refer to its members and intervals.</item>
/// <item>Add the readings, converted to those intervals.</item>
/// <item>Add the terms: the prices in each interval, the fee, and the rules of support and billing.</item>
/// </list>
/// <para>A whole case then gets the same <see cref="CommunityCheck"/> as a community that a program builds.</para>
/// <para>
/// A user should learn of all mistakes in one run. So an error is only noted in the <see cref="Findings"/>, and reading
/// goes on for as long as it can. <see cref="Findings.Try"/> does that for a file that cannot be read at all: it notes
/// why, and gives null. In the end, one <see cref="InputException"/> lists all the errors.
/// </para>
/// </remarks>
internal sealed class CaseReader
{
    private readonly Findings findings = new();
    private readonly CaseSettings settings;
    private readonly BilledDays billed;
    private readonly CancellationToken cancellation;

    /// <summary>Step 1: reads the settings and finds the tables, but opens none of the readings yet.</summary>
    /// <param name="folder">The case's folder, or its community.toml.</param>
    /// <param name="overrides">Settings as <c>KEY=VALUE</c>, which replace those of the file.</param>
    /// <param name="cancellation">Stops the reading.</param>
    /// <param name="confined">Whether to refuse settings that name a file outside the folder, as a server must.</param>
    /// <param name="billed">The days that will be billed, by default all. Only they need prices.</param>
    /// <exception cref="InputException">There is no such case, or its settings cannot be read at all.</exception>
    public CaseReader(
        string folder,
        IEnumerable<string> overrides,
        CancellationToken cancellation,
        bool confined = false,
        BilledDays billed = default
    )
    {
        settings = CaseSettings.Read(folder, overrides, confined, findings);
        this.billed = billed;
        this.cancellation = cancellation;
    }

    /// <summary>What community.toml says, with the overrides applied.</summary>
    public Settings GivenSettings => settings.Given;

    /// <summary>The tables that the case has.</summary>
    public CaseTables Tables => settings.Tables;

    /// <inheritdoc cref="CaseSettings.ReadingsKey"/>
    public string ReadingsKey => settings.ReadingsKey;

    /// <summary>
    /// The members and plants that have several meters, of which <see cref="ReadInPart"/> has found only some.
    /// </summary>
    public IReadOnlyCollection<string> PartlyMetered { get; private set; } = [];

    /// <summary>Reads the whole case.</summary>
    /// <exception cref="InputException">A file or setting is missing or wrong.</exception>
    public CaseFolder Read()
    {
        var readings = ReadMembersAndReadings(Coverage.Whole);
        var community = Assemble(readings.Roster, readings.Timeline);
        community = AddReadings(community, readings);
        community = AddTerms(community);

        CommunityCheck.Run(community);
        return AsCase(community);
    }

    /// <summary>
    /// Reads the whole case, but takes its members and readings from a community that has been read already, by a
    /// reader with the same <see cref="ReadingsKey"/>. A sweep does that, to read them once for many runs.
    /// </summary>
    public CaseFolder ReadReusing(Community alreadyRead)
    {
        // The plants keep their output and shares, but their scale and cost may differ under this reader's settings.
        // Both lists are in the order of community.toml.
        var plants = alreadyRead.Plants.Zip(settings.Plants, WithScaleAndCost);
        var community = AddTerms(alreadyRead with { Plants = [.. plants] });

        CommunityCheck.Run(community);
        return AsCase(community);
    }

    /// <summary>
    /// Reads a case that has only some of its community's readings, as an upload to a server does. The result is not
    /// checked as a whole, since it is not going to be settled as it is.
    /// </summary>
    public CaseFolder ReadInPart()
    {
        var readings = ReadMembersAndReadings(Coverage.Partial);
        PartlyMetered = readings.PartlyMetered;

        var community = Assemble(readings.Roster, readings.Timeline);
        community = AddReadings(community, readings);
        community = AddTerms(community);
        return AsCase(community);
    }

    /// <summary>Reads all but the readings, for a server, which keeps those itself and so knows the timeline.</summary>
    public CaseFolder ReadWithoutReadings(Timeline timeline)
    {
        if (Tables.Members is null)
            findings.Error("The community has no members. Add some, or upload their meter files.");

        var roster = TryReadRoster();
        if (roster is null || findings.HasErrors)
            StopAtErrors();

        var community = Assemble(roster, timeline);
        community = AddTerms(community);
        return AsCase(community);
    }

    /// <summary>Throws any errors in the settings now, for a caller that will read the rest later or never.</summary>
    public void CheckSettings() => findings.ThrowIfErrors();

    /// <summary>Step 2: reads the members and the files with readings, and finds whose each reading is.</summary>
    private CaseReadings ReadMembersAndReadings(Coverage coverage)
    {
        var sources = ReadingSources.TryRead(settings, coverage, findings, cancellation);
        var roster = TryReadRoster();
        if (sources is null || roster is null)
            StopAtErrors();

        // Without a full list of members, a column or a meter that is nobody's stands for a further member.
        if (Tables.Members is null || coverage == Coverage.Partial)
            roster = roster.WithMembersFor(sources.PossibleMemberIds);

        var gatherer = new ReadingsGatherer(roster, settings, coverage, findings);
        var readings = findings.Try(() => gatherer.Gather(sources));
        if (readings is null)
            StopAtErrors();

        return readings;
    }

    /// <summary>The roster lists the members and the shared plants. Without members.csv it has only plants.</summary>
    private Roster? TryReadRoster()
    {
        if (Tables.Members is not { } file)
            return new Roster(Members: [], MemberOwners: [], settings.Plants);

        return findings.Try(() => MembersFile.Read(file, settings.Plants, settings.PriceColumns));
    }

    /// <summary>Step 3: makes a community of the roster and the optional tables, without readings or terms.</summary>
    private Community Assemble(Roster roster, Timeline timeline)
    {
        List<Plant> plants = [.. roster.Plants.Select(plant => WithCoefficients(plant, roster, timeline))];
        var forecasts = TryRead(Tables.Forecasts, file => ForecastsFile.Read(file, roster, timeline, cancellation));
        var orders = TryRead(Tables.Orders, file => OrdersFile.ReadBooks(file, roster.MemberIds, timeline));
        var links = TryRead(Tables.Links, file => LinksFile.ReadForMembers(file, roster.Members));

        return new Community
        {
            Timeline = timeline,
            Members = roster.Members,
            Plants = plants,
            Forecasts = forecasts ?? Readings.None,
            Orders = orders ?? [],
            Links = links,

            // This is the list itself and no copy, so it will also have the warnings of the later steps.
            Warnings = findings.Warnings,

            // These only hold the place of what steps 4 and 5 will add.
            Consumption = Readings.None,
            BuyPrice = Tariff.Flat(0),
            SellPrice = Tariff.Flat(0),
        };
    }

    /// <summary>A plant may name a file of sharing coefficients, which then set the members' shares in it.</summary>
    private Plant WithCoefficients(CasePlant listed, Roster roster, Timeline timeline)
    {
        var plant = listed.Plant;
        return TryRead(listed.CoefficientsFile, file => CoefficientsFile.Read(file, plant, roster, timeline)) ?? plant;
    }

    /// <summary>Step 4: puts the readings on the timeline, and deals with those that are missing.</summary>
    private Community AddReadings(Community community, CaseReadings readings)
    {
        // A case with errors will be refused, so this work would be wasted. Step 5 can still check its prices.
        if (findings.HasErrors)
            return community;

        return ReadingsPlacer.AddTo(community, readings, settings.GapRule, findings);
    }

    /// <summary>Step 5: reads the prices and adds the terms. As the last step, it throws any errors so far.</summary>
    private Community AddTerms(Community community)
    {
        var timeline = community.Timeline;
        var priced = PeriodThatNeedsPrices(timeline);

        // A price may name a column of prices.csv, which could not be read without the timeline. So the members were
        // given empty tariffs for such columns, and this fills those in place.
        settings.PriceColumns.Fill(timeline, priced, cancellation);

        var buyPrice = findings.Try(() => settings.BuyPrice.On(timeline, priced, settings.Currency));
        var sellPrice = findings.Try(() => settings.SellPrice.On(timeline, priced, settings.Currency));
        if (buyPrice is null || sellPrice is null || findings.HasErrors)
            StopAtErrors();

        return community with
        {
            Name = settings.Name,
            Currency = settings.Currency,
            BuyPrice = buyPrice,
            SellPrice = sellPrice,
            LocalFee = settings.LocalFee,
            Support = settings.Support,
            Billing = settings.Billing,
        };
    }

    /// <summary>
    /// The billed days. If low-income households get support, it is the days before them too, since unpaid support is
    /// carried over from the start of the readings.
    /// </summary>
    private Period PeriodThatNeedsPrices(Timeline timeline)
    {
        var hasSupport = settings.Support.Scheme != SupportScheme.None;
        return timeline.Days(firstDay: hasSupport ? null : billed.From, lastDay: billed.To);
    }

    private static Plant WithScaleAndCost(Plant plant, CasePlant own) =>
        plant with
        {
            Scale = own.Plant.Scale,
            CostPerKwh = own.Plant.CostPerKwh,
        };

    private CaseFolder AsCase(Community community) => new(community, settings.Design, settings.Given);

    /// <summary>Reads an optional file. The result is null if the case has none, or if it cannot be read.</summary>
    private T? TryRead<T>(InputFile? file, Func<InputFile, T?> read)
        where T : class => file is null ? null : findings.Try(() => read(file));

    /// <summary>Throws the errors so far. Whatever gives null has noted why, so there is at least one.</summary>
    [DoesNotReturn]
    private void StopAtErrors()
    {
        findings.ThrowIfErrors();
        throw new UnreachableException("A step of reading a case failed without an error.");
    }
}
