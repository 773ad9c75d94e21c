namespace Commonwatt;

/// <summary>The groups in which the negotiation thesis reports its agents. Hubs are in none.</summary>
internal enum AgentGroup
{
    LowIncome,

    /// <summary>The other households, with or without panels.</summary>
    Households,

    /// <summary>Stores, the mall and the factory.</summary>
    Commerce,
    Renewables,

    /// <summary>The conventional power plant.</summary>
    Plant,
}
