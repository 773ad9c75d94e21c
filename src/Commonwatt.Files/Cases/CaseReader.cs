using NodaTime;

namespace Commonwatt.Files;

/// <summary>Reads a case folder. It goes on after an error for as long as it can, to report them all at once.</summary>
internal sealed class CaseReader
{
    public const string SettingsName = "community.toml";
    private static readonly string[] Extensions = [".csv", ".xlsx", ".parquet", ".xls", ".tsv"];
    private readonly string folder;
    private readonly CancellationToken cancellation;
    private readonly Findings findings = new();
    private readonly Settings settings;
    private readonly DataOptions options;
    private readonly DateTimeZone? zone;
    private readonly Design design;
    private readonly List<PlantSettings> plants;
    private readonly PriceColumns prices;
    private readonly Func<Community, Community> applyRules;
    private readonly (int? Minutes, GapRule Gaps, string Meters) data;
    private readonly bool confined;

    /// <summary>Reads the settings, and no readings yet. A confined case may name no file outside its folder. Only billed days need prices.</summary>
    public CaseReader(
        string folder,
        IEnumerable<string> overrides,
        CancellationToken cancellation,
        bool confined = false,
        (DateOnly? From, DateOnly? To) billed = default
    )
    {
        this.confined = confined;
        if (Path.GetFileName(folder).Equals(SettingsName, StringComparison.OrdinalIgnoreCase))
            folder = Path.GetDirectoryName(Path.GetFullPath(folder))!;
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                $"There is no folder {UserText.Quote(folder)}. Name the folder that holds {SettingsName}, or make one with \"commonwatt new\"."
            );
        }

        if (
            !InputFile.In(folder, SettingsName, new DataOptions(), findings).Exists
            && System.IO.File.Exists(Path.Combine(folder, "agents.csv"))
        )
        {
            throw new InputException(
                $"{UserText.Quote(folder)} has agents.csv and no {SettingsName}, so it is a market for \"commonwatt negotiate\"."
            );
        }

        (this.folder, this.cancellation, settings) = (folder, cancellation, new Settings(findings));
        SettingsFile.Read(InputFile.In(folder, SettingsName, new DataOptions(), findings), settings);
        SettingsFile.Override(overrides, settings);
        (options, zone, design) = (DataOptions.From(settings), ReadZone(), DesignList.Chosen(settings));
        data = (
            (int?)settings.Whole("data.minutes", 1, 1440),
            settings.Choice<GapRule>("data.gaps") ?? default,
            settings.Text("files.meters") ?? MeterFolder.Name
        );
        Tables = (
            (string[])["members", "consumption", "generation", "prices", "forecasts", "orders", "links"]
        ).ToDictionary(role => role, Table);
        (plants, prices) = (PlantSettings.Read(settings, File), new PriceColumns(Tables["prices"], findings));
        applyRules = ReadRules(billed);
        settings.RejectUnknown();
    }

    public Settings Settings => settings;

    public Dictionary<string, InputFile?> Tables { get; }

    /// <summary>After <see cref="ReadInPart"/>, the members and plants with several meters of which only some were there.</summary>
    public HashSet<string> PartlyMetered { get; private set; } = [];

    /// <summary>The settings that bear on the readings. Cases that have the same can share them.</summary>
    public string DataKey =>
        string.Join(
            '\n',
            settings
                .Keys.Where(key =>
                    key.Split('.') is ["time_zone" or "data" or "files", ..] or ["plants", _, not ("scale" or "cost")]
                )
                .Order()
                .Select(settings.Describe)
        );

    public CaseReader Checked()
    {
        findings.ThrowIfErrors();
        return this;
    }

    /// <summary>Reads the case, or takes its members and readings from one with the same <see cref="DataKey"/>.</summary>
    public CaseFolder Read(Community? same = null)
    {
        var loaded = Finish(same ?? ReadData(inPart: false));
        CommunityCheck.Run(loaded.Community);
        return loaded;
    }

    /// <summary>Reads readings that are only some of a community's. A meter that nobody names becomes a member.</summary>
    public CaseFolder ReadInPart() => Finish(ReadData(inPart: true));

    /// <summary>Reads all but the readings, for a given timeline.</summary>
    public CaseFolder ReadWithoutReadings(Timeline timeline)
    {
        var roster = findings.Try(() =>
            MembersFile.Read(
                Tables["members"]
                    ?? throw new InputException("The community has no members. Add some, or upload their meter files."),
                Shared,
                prices
            )
        );
        findings.ThrowIfErrors();
        return Finish(Assemble(roster!, timeline));
    }

    private Plant[] Shared => [.. plants.Select(plant => plant.Plant)];

    private CaseFolder Finish(Community community)
    {
        community = applyRules(community);
        findings.ThrowIfErrors();
        return new CaseFolder(community, design, settings);
    }

    private Func<Community, Community> ReadRules((DateOnly? From, DateOnly? To) billed)
    {
        var (name, currency) = (
            settings.Text("name") ?? Community.DefaultName,
            settings.Text("currency")?.ToUpperInvariant() ?? Community.DefaultCurrency
        );
        var (localFee, support, billing) = (
            settings.Number("market.local_fee", 0, Limits.Price),
            ReadSupport(),
            BillingRules.From(settings)
        );
        var (buyPrice, sellPrice) = (
            prices.Grid(settings, "grid.buy_price", File),
            prices.Grid(settings, "grid.sell_price", File)
        );
        return community =>
        {
            // Support is carried over from the start of the readings.
            var priced = community.Timeline.Days(support.Scheme == SupportScheme.None ? billed.From : null, billed.To);
            prices.Fill(community.Timeline, priced, cancellation);
            return community with
            {
                Name = name,
                Currency = currency,
                BuyPrice = findings.Try(() => buyPrice(Direction.Import, community.Timeline, priced, currency))!,
                SellPrice = findings.Try(() => sellPrice(Direction.Export, community.Timeline, priced, currency))!,
                LocalFee = localFee ?? 0,
                Plants =
                [
                    .. community.Plants.Zip(plants, (plant, own) =>
                        plant with
                        {
                            Scale = own.Plant.Scale,
                            CostPerKwh = own.Plant.CostPerKwh,
                        }
                    ),
                ],
                Support = support,
                Billing = billing,
            };
        };
    }

    private Community ReadData(bool inPart)
    {
        InputFile[] downloads =
        [
            .. MeterFolder
                .Files(File(data.Meters).Path)
                .Select(path => File(Path.GetRelativePath(folder, path).Replace('\\', '/'))),
        ];
        InputFile?[] seriesFiles =
        [
            Tables["consumption"] ?? (downloads.Length == 0 && !inPart ? File("consumption.csv") : null),
            Tables["generation"],
        ];
        var series = zone is null
            ? [null, null]
            : Array.ConvertAll(seriesFiles, file =>
                file is null ? [] : findings.Try(() => SeriesFile.Read(file, zone, Quantity.Kwh, null, cancellation))
            );
        var meters = zone is null ? null : MeterFolder.Read(downloads, zone, findings, cancellation);
        var roster = Tables["members"] is { } membersFile
            ? findings.Try(() => MembersFile.Read(membersFile, Shared, prices))
            : new Roster([], Shared, []);
        if ((inPart || Tables["members"] is null) && roster is not null && meters is not null && series[0] is { } used)
        {
            roster = roster.With(
                used.SelectMany(one => one.Ids).Union(meters.Ids),
                plants.Select(plant => plant.Owner)
            );
        }

        var readings =
            roster is null || meters is null || series is not [{ } consumption, { } generation]
                ? null
                : findings.Try(() =>
                    CaseReadings.Gather(
                        consumption,
                        generation,
                        meters,
                        roster,
                        plants,
                        zone!,
                        data.Minutes,
                        inPart,
                        findings
                    )
                );
        if (readings is null)
            findings.ThrowIfErrors();

        PartlyMetered = meters!.InPart;
        var community = Assemble(roster!, readings!.Timeline);
        return findings.HasErrors ? community : readings.Fill(community, data.Gaps, findings);
    }

    private Community Assemble(Roster roster, Timeline timeline)
    {
        var ids = roster.MemberIds;
        return new Community
        {
            Timeline = timeline,
            BuyPrice = Tariff.Flat(0),
            SellPrice = Tariff.Flat(0),
            Members = roster.Members,
            Plants =
            [
                .. roster.Plants.Zip(plants, (plant, own) =>
                    Optional(own.Coefficients, file => CoefficientsFile.Read(file, plant, roster, timeline)) ?? plant
                ),
            ],
            Consumption = Readings.None,
            Forecasts = Optional(Tables["forecasts"], file => ReadForecasts(file, timeline, ids)) ?? Readings.None,
            Orders = Optional(Tables["orders"], file => OrdersFile.ReadCase(file, timeline, ids)) ?? [],
            Links = Optional(Tables["links"], file =>
                LinksFile.Read(file, [.. roster.Members.Select(member => (member.Id, member.Class))], mayNameHubs: true)
            ),
            Warnings = findings.Warnings,
        };
    }

    private InputFile File(string name) =>
        InputFile.In(folder, confined ? InputFile.Confined(name) : name, options, findings);

    private T? Optional<T>(InputFile? file, Func<InputFile, T?> read)
        where T : class => file is null ? null : findings.Try(() => read(file));

    /// <summary>One of the case's tables in any format, or null if it has none.</summary>
    private InputFile? Table(string role)
    {
        if (settings.Text($"files.{role}") is { } chosen)
            return File(chosen);
        var found = Extensions.Select(extension => File(role + extension)).Where(file => file.Exists).ToList();
        if (found.Count > 1)
        {
            findings.Warn(
                found[0].Place,
                $"this is read, and {found[1].Name} is not. Remove one, or choose with files.{role}."
            );
        }

        var slips =
            found.Count > 0
                ? []
                : Directory
                    .GetFiles(folder)
                    .Where(path =>
                        Extensions.Contains(Path.GetExtension(path).ToLowerInvariant())
                        && Spelling.Slip(Path.GetFileNameWithoutExtension(path), [role]) is not null
                    );
        foreach (var name in slips.Select(Path.GetFileName).Order(StringComparer.Ordinal))
        {
            findings.Warn(
                new Place(name!),
                $"this is not read. If it is the case's {role}, name it {role}{Path.GetExtension(name)}."
            );
        }

        return found.FirstOrDefault();
    }

    private Readings? ReadForecasts(InputFile file, Timeline timeline, string[] members)
    {
        var (series, gaps) = (
            Roster.Claim(
                SeriesFile.Read(file, timeline.Zone, Quantity.Kwh, null, cancellation),
                members,
                "member",
                findings
            ),
            new List<Gap>()
        );
        if (findings.HasErrors)
            return null;
        var forecasts = EnergyResampling.ToTimeline(series, timeline, gaps, [], findings);
        forecasts.MarkUnknown(gaps);
        return forecasts;
    }

    private SupportRules ReadSupport()
    {
        var support = SupportRules.From(settings);
        if (support.Scheme == SupportScheme.PriceIntervention)
        {
            settings.Reject(
                SupportRules.SchemeKey,
                "That is for \"commonwatt negotiate\". On metered data, use \"tariff\" or \"none\"."
            );
        }

        return support;
    }

    private DateTimeZone? ReadZone()
    {
        if (
            settings.Required("time_zone", SettingsName, "time_zone = \"Europe/Madrid\"") is null
            || settings.Text("time_zone") is not { } id
        )
        {
            return null;
        }

        var zone = Zones.Find(id);
        if (zone is null)
            settings.Reject("time_zone", Zones.WayOut(id));
        return zone;
    }
}
