namespace Commonwatt.Files;

/// <summary>How many of a community's readings a case's folder is meant to have.</summary>
internal enum Coverage
{
    /// <summary>All of them. A member, plant or meter without readings is reported.</summary>
    Whole,

    /// <summary>
    /// Only some, as in one upload to a server. Anyone may be without readings, and a meter that nobody names becomes
    /// a member.
    /// </summary>
    Partial,
}
