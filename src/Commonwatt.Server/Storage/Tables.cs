using Microsoft.AspNetCore.Identity;

namespace Commonwatt.Server;

// Times are Unix seconds, which every database orders alike. Energy is in millionths of a kWh, and prices in billionths.
internal sealed class User : IdentityUser
{
    public bool IsOperator { get; set; }
}

/// <summary>A community, and how far its market has come.</summary>
internal sealed class Site
{
    public required string Id { get; init; }

    public required string OperatorId { get; init; }

    public required string Name { get; set; }

    public required string TimeZone { get; set; }

    public int Minutes { get; set; }

    /// <summary>The latest community.toml, with a dotted key on each line.</summary>
    public required string Settings { get; set; }

    /// <summary>Rises with each change of settings, members or files.</summary>
    public int Version { get; set; }

    /// <summary>The first interval whose gate is open, once the market is live.</summary>
    public long? NextGate { get; set; }

    /// <summary>The first interval that is not in the ledger, once that has begun.</summary>
    public long? NextBlock { get; set; }

    public long Blocks { get; set; }

    public string? LastHash { get; set; }

    /// <summary>Of the ledger's latest rules.</summary>
    public string? RulesHash { get; set; }

    /// <summary>A <see cref="CarriedState"/> as JSON.</summary>
    public string? Carried { get; set; }

    /// <summary>A demo's clock shows <see cref="ClockStart"/> at the real time <see cref="ClockSetAt"/>, and runs this many times as fast.</summary>
    public int ClockSpeed { get; set; } = 1;

    public long ClockStart { get; set; }

    public long ClockSetAt { get; set; }
}

/// <summary>A member. Its cells are its row of members.csv, as JSON.</summary>
[PrimaryKey(nameof(SiteId), nameof(MemberId)), Index(nameof(UserId))]
internal sealed record Seat(string SiteId, string MemberId)
{
    public string Cells { get; set; } = "{}";

    public string? UserId { get; set; }

    public long? StandingBid { get; set; }

    public long? StandingAsk { get; set; }
}

/// <summary>Any other file of the case, such as prices.csv.</summary>
[PrimaryKey(nameof(SiteId), nameof(Name))]
internal sealed record CaseFile(string SiteId, string Name, byte[] Bytes);

/// <summary>The settings of the months before one, back to the row before.</summary>
[PrimaryKey(nameof(SiteId), nameof(Until))]
internal sealed record EarlierSettings(string SiteId, DateOnly Until, string Settings);

[PrimaryKey(nameof(SiteId), nameof(Start), nameof(MemberId))]
internal sealed record StoredReading(
    string SiteId,
    long Start,
    string MemberId,
    long? Consumed,
    long? Generated,
    bool Estimated
);

/// <summary>Its id is its place in the order of arrival. Its key makes a repeated request harmless.</summary>
[Index(nameof(SiteId), nameof(MemberId), nameof(Key), IsUnique = true), Index(nameof(SiteId), nameof(Start))]
internal sealed record StoredOrder(
    long Id,
    string SiteId,
    long Start,
    string MemberId,
    string Key,
    bool Buys,
    long Energy,
    long Price,
    string Nonce
)
{
    public PlacedOrder Placed() =>
        new(Buys ? Side.Buy : Side.Sell, MemberId, new Energy(Energy), new Price(Price), Nonce);
}

/// <summary>A closed gate, with what the primary market traded. Its key refuses a second closing.</summary>
[PrimaryKey(nameof(SiteId), nameof(Start))]
internal sealed record Gate(string SiteId, long Start, bool IsAuction, long Energy, long? Price);

/// <summary>A line of the ledger. Its index refuses a second settlement of an interval.</summary>
[PrimaryKey(nameof(SiteId), nameof(Number)), Index(nameof(SiteId), nameof(Interval), IsUnique = true)]
internal sealed record StoredBlock(string SiteId, long Number, long? Interval, byte[] Line);

/// <summary>A member's side of a settled interval. Money is in millionths.</summary>
[PrimaryKey(nameof(SiteId), nameof(Start), nameof(MemberId)), Index(nameof(SiteId), nameof(MemberId), nameof(Start))]
internal sealed record Outcome(
    string SiteId,
    long Start,
    string MemberId,
    long Consumed,
    long Generated,
    long Net,
    long Bought,
    long Sold,
    long Paid,
    long Received,
    long Saved
);

/// <summary>A month's close, or from revision 1 a correction of it. Neither is ever changed.</summary>
[PrimaryKey(nameof(SiteId), nameof(Month), nameof(Revision))]
internal sealed record Closing(string SiteId, DateOnly Month, int Revision, long Time);

/// <summary>Amounts are in cents. The totals are the whole month's.</summary>
[PrimaryKey(nameof(SiteId), nameof(MemberId), nameof(Month), nameof(Revision))]
internal sealed record StoredStatement(
    string SiteId,
    string MemberId,
    DateOnly Month,
    int Revision,
    long Net,
    long Vat,
    long TotalNet,
    long TotalVat,
    bool Provisional,
    byte[] Pdf
);

/// <summary>A link that works once. Without a community it makes an operator.</summary>
[PrimaryKey(nameof(Hash))]
internal sealed record Invitation(string Hash, string? SiteId, string? MemberId, long Expires);

[Index(nameof(Hash), IsUnique = true)]
internal sealed record ApiToken(
    string Id,
    string Hash,
    string UserId,
    string? SiteId,
    string? MemberId,
    bool ForMeter,
    long Created
);

[Index(nameof(SiteId), nameof(Id))]
internal sealed record AuditEntry(long Id, string? SiteId, long Time, string Who, string What);

[PrimaryKey(nameof(Name))]
internal sealed record Secret(string Name, byte[] Bytes);
