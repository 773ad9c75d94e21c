namespace Commonwatt;

/// <summary>
/// What a community's members save by, and so what its reports and statements measure the saving against.
/// </summary>
internal enum Benefit
{
    /// <summary>They trade, and save against the same panels with no local market.</summary>
    Trading,

    /// <summary>They trade nothing, and earn an incentive for using energy while it is generated.</summary>
    VirtualSharing,

    /// <summary>They only hold shares of a plant, and save against buying all their energy from the grid.</summary>
    Generation,
}
