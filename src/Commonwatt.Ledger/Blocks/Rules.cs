using System.Text.Json;
using System.Text.Json.Serialization;

namespace Commonwatt.Ledger;

internal sealed record MemberRules(
    string Member,
    decimal Share,
    string Access,
    string? InvitedBy = null,
    string? Class = null,
    Battery? Battery = null
);

internal sealed record LinkRules(
    string Seller,
    string Buyer,
    double SellerFee,
    double BuyerFee,
    double? CapacityKwh = null
);

/// <summary>The one entry of a rules block: all that clearing needs and that does not change by interval. It has no names and no incomes.</summary>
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
    private const string Cartel = "pool.cartel";
    private static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static Rules Of(string ledger, OperatorKey key, Community community, Design design, Settings settings)
    {
        var pseudonyms = community.MemberIds.ToDictionary(id => id, id => key.Pseudonym(ledger, id));

        // Classes and hubs get numbers in the order of their names, which settles ties as the names do.
        var others = community
            .Members.Select(member => member.Class)
            .Concat(community.Links?.SelectMany(link => (string[])[link.Seller, link.Buyer]) ?? [])
            .OfType<string>()
            .Except(pseudonyms.Keys)
            .Order(StringComparer.Ordinal)
            .Index()
            .ToDictionary(name => name.Item, name => $"group{name.Index:D7}");
        string? Hide(string? name) =>
            name is null ? null : pseudonyms.GetValueOrDefault(name) ?? others.GetValueOrDefault(name);
        var values = settings
            .Keys.Where(name => name.Split('.')[0] is "market" or "pool" or "auction" && name != "market.local_fee")
            .ToList()
            .ToDictionary(
                name => name,
                name =>
                    JsonSerializer.SerializeToElement(
                        name == Cartel ? settings.Texts(Cartel)!.Select(Hide).OfType<string>() : settings.Value(name)
                    )
            );
        values[DesignList.Key] = JsonSerializer.SerializeToElement(design.Name);
        return new Rules(
            ledger,
            key.Public,
            community.Timeline.TimeZone,
            community.Timeline.StepSeconds / 60,
            community.LocalFee,
            new(values, StringComparer.Ordinal),
            [
                .. community.Members.Select(member => new MemberRules(
                    pseudonyms[member.Id],
                    member.Share,
                    Keyword.Of(member.Access),
                    Hide(member.InvitedBy),
                    community.Links is null ? null : Hide(member.Class),
                    member.Battery
                )),
            ],
            community
                .Links?.Select(link => new LinkRules(
                    Hide(link.Seller)!,
                    Hide(link.Buyer)!,
                    link.SellerFee,
                    link.BuyerFee,
                    double.IsFinite(link.Capacity) ? link.Capacity : null
                ))
                .ToList()
        );
    }

    public static Rules Read(byte[] entry) =>
        JsonSerializer.Deserialize<Rules>(entry, Json) ?? throw new JsonException("The rules are null.");

    public byte[] Entry() => JsonSerializer.SerializeToUtf8Bytes(this, Json);

    /// <summary>The design, with members called as a function says.</summary>
    public Design Design(Func<string, string> rename)
    {
        static object Value(JsonElement json) =>
            json.ValueKind switch
            {
                JsonValueKind.Array => json.EnumerateArray().Select(Value).ToList(),
                JsonValueKind.Number => json.GetDecimal(),
                JsonValueKind.String => json.GetString()!,
                _ => json.GetBoolean(),
            };
        return Commonwatt.Design.Named(
            Settings[DesignList.Key].GetString()!,
            [
                .. Settings.Select(setting =>
                    (
                        setting.Key,
                        setting.Key == Cartel
                            ? setting.Value.EnumerateArray().Select(member => rename(member.GetString()!)).ToList()
                            : Value(setting.Value)
                    )
                ),
            ]
        );
    }
}
