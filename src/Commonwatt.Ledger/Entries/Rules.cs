using System.Text.Json;
using System.Text.Json.Serialization;

namespace Commonwatt.Ledger;

/// <summary>
/// The one entry of a rules block: all that clearing needs and that does not change by interval. It has no names and no
/// incomes. Its properties, and those of the records in it, are the fields of the ledger's format.
/// </summary>
/// <param name="Ledger">The ledger's id.</param>
/// <param name="Key">The operator's public key.</param>
/// <param name="TimeZone">Where days begin and end.</param>
/// <param name="Minutes">The length of an interval.</param>
/// <param name="LocalFee">What the grid charges the buyer for each local kWh.</param>
/// <param name="Settings">The design and its settings: see <see cref="DesignSettings"/>.</param>
/// <param name="Members">In the order of their entries in an interval's block.</param>
/// <param name="Links">Who may trade with whom in a negotiated market. Without links, all may.</param>
/// <param name="Opening">The batteries' charges, if they ran before the ledger's first interval.</param>
internal sealed record Rules(
    string Ledger,
    string Key,
    string TimeZone,
    int Minutes,
    decimal LocalFee,
    SortedDictionary<string, JsonElement> Settings,
    List<MemberRules> Members,
    List<LinkRules>? Links = null,
    CarriedState? Opening = null
)
{
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>The number of the <see cref="Commonwatt.Edition"/>. The first format has none.</summary>
    public int? Edition { get; init; }

    /// <summary>Whether a member's generation serves its own load first. In the first format it always does.</summary>
    public bool? Netting { get; init; }

    /// <summary>The period of the surplus cap, if there is one. Bills depend on it, but clearing does not.</summary>
    public string? SurplusCap { get; init; }

    /// <summary>The rules of a community and a design that do not change.</summary>
    public static Rules Of(string ledger, OperatorKey key, Community community, Design design)
    {
        var aliases = new Aliases(ledger, key, community);

        // Only links can name a class.
        var members = community.Members.Select(member => new MemberRules(
            aliases.Of(member.Id),
            member.Share,
            Keyword.Of(member.Access),
            InvitedBy: aliases.Find(member.InvitedBy),
            Class: community.Links is null ? null : aliases.Find(member.Class),
            member.Battery,
            member.Priority
        ));

        var links = community.Links?.Select(link => new LinkRules(
            aliases.Of(link.Seller),
            aliases.Of(link.Buyer),
            link.SellerFee,
            link.BuyerFee,
            CapacityKwh: double.IsFinite(link.Capacity) ? link.Capacity : null
        ));

        return new Rules(
            ledger,
            key.Public,
            community.Timeline.TimeZone,
            (int)community.Timeline.Step.TotalMinutes,
            community.LocalFee,
            DesignSettings.Record(design, aliases),
            [.. members],
            links?.ToList()
        )
        {
            Edition = (int)community.Edition,
            Netting = community.Netting,
            SurplusCap = community.SurplusCap is null ? null : "month",
        };
    }

    public static Rules Read(byte[] entry) =>
        JsonSerializer.Deserialize<Rules>(entry, Json) ?? throw new JsonException("The rules are null.");

    public byte[] Entry() => JsonSerializer.SerializeToUtf8Bytes(this, Json);

    /// <summary>The members' pseudonyms, in the order of their entries.</summary>
    public List<string> Pseudonyms() => Members.ConvertAll(member => member.Member);
}

/// <summary>What clearing needs to know of a <see cref="Commonwatt.Member"/>, with aliases for all names.</summary>
internal sealed record MemberRules(
    string Member,
    decimal Share,
    string Access,
    string? InvitedBy = null,
    string? Class = null,
    Battery? Battery = null,
    int? Priority = null
);

/// <summary>A <see cref="Link"/> between aliases. JSON has no infinity, so an unlimited capacity is null.</summary>
internal sealed record LinkRules(
    string Seller,
    string Buyer,
    double SellerFee,
    double BuyerFee,
    double? CapacityKwh = null
);
