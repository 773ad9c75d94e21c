namespace Commonwatt;

/// <summary>The ways in which the negotiation thesis links the agents of a market.</summary>
internal enum Architecture
{
    /// <summary>Everyone who can sell is linked to everyone who can buy.</summary>
    PeerToPeer,

    /// <summary>All energy passes through a community manager.</summary>
    Community,

    /// <summary>Producers sell through a market operator to suppliers, and each consumer has one supplier.</summary>
    Suppliers,
}
