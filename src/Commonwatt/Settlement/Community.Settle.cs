namespace Commonwatt;

// A community is plain data. Settling it needs the designs, so this part of the type lives on the floor above them.
public sealed partial record Community
{
    /// <summary>Settles every interval under a design.</summary>
    /// <exception cref="InputException">The community's parts do not fit together.</exception>
    public Settlement Settle(Design design) => Settle(design, new SettlementOptions());

    /// <summary>Settles the chosen days under a design.</summary>
    /// <exception cref="InputException">
    /// The community's parts do not fit together, or it has no readings on those days.
    /// </exception>
    /// <exception cref="OperationCanceledException">The options' token was cancelled.</exception>
    public Settlement Settle(Design design, SettlementOptions options) =>
        new SettlementRun(this, design, options).Settle();
}
