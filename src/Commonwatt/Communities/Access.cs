namespace Commonwatt;

/// <summary>Where a member takes part in the two-tier auction. Other designs ignore it.</summary>
public enum Access
{
    /// <summary>Buys and sells in the primary market.</summary>
    Primary,

    /// <summary>Only sells.</summary>
    Seller,

    /// <summary>Buys only in the tier for households in energy poverty.</summary>
    Vulnerable,

    /// <summary>Buys only in the tier with an access fee.</summary>
    Fee,

    /// <summary>Buys only from the member in <see cref="Member.InvitedBy"/>.</summary>
    Invited,

    /// <summary>Does not trade.</summary>
    None,
}

/// <summary>What each kind of access allows.</summary>
internal static class AccessRights
{
    public static bool MaySell(this Access access) => access is Access.Primary or Access.Seller;
}
