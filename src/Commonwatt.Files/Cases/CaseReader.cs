using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;

namespace Commonwatt.Files;

/// <summary>
/// Reads a case, which is a folder with one community's settings, members, meter readings and prices, into a
/// <see cref="Community"/> that can be settled. Each reader reads its case once.
/// </summary>
/// <remarks>
/// <para>There are four steps, and each needs those before it:</para>
/// <list type="number">
/// <item>The settings in community.toml say which files to read, and how. The constructor takes this step.</item>
/// <item>The members and their readings give the timeline, which is the intervals that the case covers.</item>
/// <item>Those make a community, together with the optional tables that refer to members and intervals.</item>
/// <item>The community gets its terms: its prices in each interval, its fee and its rules.</item>
/// </list>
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

    /// <summary>Reads the settings and finds the tables, but opens none of the readings yet.</summary>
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
    public Settings Settings => settings.Given;

    /// <summary>The tables that the case has.</summary>
    public CaseTables Tables => settings.Tables;

    /// <inheritdoc cref="CaseSettings.ReadingsKey"/>
    public string ReadingsKey => settings.ReadingsKey;

    /// <summary>
    /// The members and plants that have several meters, of which <see cref="ReadInPart"/> has found only some.
    /// </summary>
    public IReadOnlyCollection<string> PartlyMetered { get; private set; } = [];

    /// <summary>Reports wrong settings now, for a caller that will read the rest later or never.</summary>
    public CaseReader Checked()
    {
        findings.ThrowIfErrors();
        return this;
    }

    /// <summary>Reads the whole case.</summary>
    public CaseFolder Read()
    {
        var community = ReadCommunity(Coverage.Whole);
        return ReadTermsFor(community);
    }

    /// <summary>
    /// Finishes the case for a community whose members and readings have been read already. They may come from another
    /// reader with the same <see cref="ReadingsKey"/>, which saves reading them again.
    /// </summary>
    public CaseFolder ReadTermsFor(Community community)
    {
        var finished = WithTerms(community);
        CommunityCheck.Run(finished.Community);
        return finished;
    }

    /// <summary>Reads a case that has only some of its community's readings, as an upload to a server does.</summary>
    public CaseFolder ReadInPart()
    {
        var community = ReadCommunity(Coverage.Partial);
        return WithTerms(community);
    }

    /// <summary>Reads all but the readings, for a caller that keeps those itself and so knows the timeline.</summary>
    public CaseFolder ReadWithoutReadings(Timeline timeline)
    {
        if (Tables.Members is null)
            findings.Error("The community has no members. Add some, or upload their meter files.");

        var roster = TryReadRoster();
        if (roster is null || findings.HasErrors)
            StopAtErrors();

        var community = Assemble(roster, timeline);
        return WithTerms(community);
    }

    /// <summary>Takes steps 2 and 3, which give a community with its members and readings.</summary>
    private Community ReadCommunity(Coverage coverage)
    {
        var sources = ReadingSources.TryRead(settings, coverage, findings, cancellation);
        var roster = TryReadRoster();
        if (sources is null || roster is null)
            StopAtErrors();

        // Where no list of members is complete, readings that belong to nobody bring their own member.
        if (Tables.Members is null || coverage == Coverage.Partial)
            roster = roster.WithMembersFor(sources.PossibleMemberIds);

        var gatherer = new ReadingsGatherer(roster, settings, coverage, findings);
        var readings = findings.Try(() => gatherer.Gather(sources));
        if (readings is null)
            StopAtErrors();

        PartlyMetered = readings.PartlyMetered;
        var community = Assemble(roster, readings.Timeline);

        // The case will be refused, so its readings are of no use. Its prices can still be checked.
        if (findings.HasErrors)
            return community;

        return ReadingsPlacer.AddTo(community, readings, settings.GapRule, findings);
    }

    /// <summary>The members and the plants. Without a table of members, there are only the plants so far.</summary>
    private Roster? TryReadRoster()
    {
        if (Tables.Members is not { } file)
            return new Roster(Members: [], MemberOwners: [], settings.Plants);

        return findings.Try(() => MembersFile.Read(file, settings.Plants, settings.PriceColumns));
    }

    /// <summary>Step 3: a community of the roster and the optional tables, as yet without readings or terms.</summary>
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

            // The list is live, so it will also have the warnings of the later steps.
            Warnings = findings.Warnings,

            // A community must have these three. The later steps replace them.
            Consumption = Readings.None,
            BuyPrice = Tariff.Flat(0),
            SellPrice = Tariff.Flat(0),
        };
    }

    /// <summary>A plant may name a file of coefficients, which then replace the members' shares in it.</summary>
    private Plant WithCoefficients(CasePlant plant, Roster roster, Timeline timeline)
    {
        var shared = TryRead(plant.CoefficientsFile, file =>
            CoefficientsFile.Read(file, plant.Plant, roster, timeline)
        );
        return shared ?? plant.Plant;
    }

    /// <summary>Step 4. As it is the last, it ends by throwing any errors that have been noted on the way.</summary>
    private CaseFolder WithTerms(Community community)
    {
        var timeline = community.Timeline;
        var priced = PeriodThatNeedsPrices(timeline);

        settings.PriceColumns.Fill(timeline, priced, cancellation);
        var buyPrice = findings.Try(() => settings.BuyPrice.On(timeline, priced, settings.Currency));
        var sellPrice = findings.Try(() => settings.SellPrice.On(timeline, priced, settings.Currency));
        if (buyPrice is null || sellPrice is null || findings.HasErrors)
            StopAtErrors();

        var finished = community with
        {
            Name = settings.Name,
            Currency = settings.Currency,
            BuyPrice = buyPrice,
            SellPrice = sellPrice,
            LocalFee = settings.LocalFee,
            Plants = [.. community.Plants.Zip(settings.Plants, WithScaleAndCost)],
            Support = settings.Support,
            Billing = settings.Billing,
        };
        return new CaseFolder(finished, settings.Design, settings.Given);
    }

    /// <summary>The billed days. Support is carried over from the start of the readings, so it needs more.</summary>
    private Period PeriodThatNeedsPrices(Timeline timeline)
    {
        var hasSupport = settings.Support.Scheme != SupportScheme.None;
        return timeline.Days(firstDay: hasSupport ? null : billed.From, lastDay: billed.To);
    }

    /// <summary>A plant that comes from another reader has that reader's scale and cost, which may differ.</summary>
    private static Plant WithScaleAndCost(Plant plant, CasePlant own) =>
        plant with
        {
            Scale = own.Plant.Scale,
            CostPerKwh = own.Plant.CostPerKwh,
        };

    /// <summary>Reads an optional file. The result is null if the case has none, or if it cannot be read.</summary>
    private T? TryRead<T>(InputFile? file, Func<InputFile, T?> read)
        where T : class => file is null ? null : findings.Try(() => read(file));

    /// <summary>Throws the errors so far. A step that gives null has noted why, so there is at least one.</summary>
    [DoesNotReturn]
    private void StopAtErrors()
    {
        findings.ThrowIfErrors();
        throw new UnreachableException("A step of reading a case failed without an error.");
    }
}
