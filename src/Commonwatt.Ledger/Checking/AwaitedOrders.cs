using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>The orders for which there are receipts, and which a verification has not yet met.</summary>
internal sealed class AwaitedOrders
{
    private readonly List<Receipt> receipts;
    private readonly Origin origin;

    /// <exception cref="InputException">A receipt is not this ledger's.</exception>
    public AwaitedOrders(IEnumerable<Receipt> receipts, Origin origin)
    {
        this.receipts = [.. receipts];
        this.origin = origin;

        if (this.receipts.Exists(receipt => receipt.Ledger != origin.Ledger || !receipt.IsSignedBy(origin.Key)))
        {
            throw new InputException(
                "The receipt is not signed by this ledger's operator for this ledger, so it proves nothing about it."
            );
        }
    }

    /// <summary>Ticks off the orders that were promised for an interval.</summary>
    /// <exception cref="CheckFailedException">Its block lacks one.</exception>
    public void FindIn(Block interval)
    {
        var due = receipts.FindAll(receipt => receipt.Start == interval.Header.Start);
        if (due.Count == 0)
            return;

        var recorded = interval.Entries.SelectMany(CommitmentsIn).ToHashSet();
        if (due.Exists(receipt => !recorded.Contains(receipt.Commitment)))
        {
            var caveat = origin.IsProof ? ", unless it is another member's" : "";
            throw Fault.In(interval.Header, $"leaves out an order for which the operator signed a receipt{caveat}.");
        }

        receipts.RemoveAll(due.Contains);
    }

    /// <exception cref="InputException">A receipt is for an interval that the file did not have.</exception>
    public void CheckNoneIsLeft()
    {
        if (receipts.Count == 0)
            return;

        var start = DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(receipts[0].Start, 0, Fault.LatestTime));
        throw new InputException(
            $"The receipt is for {IsoText.Of(start)}, which this file does not reach. Get a later copy."
        );
    }

    /// <summary>The market's entry has no orders, and so gives none.</summary>
    private static IEnumerable<string> CommitmentsIn(byte[] entryBytes)
    {
        var entry = new MemberEntry(JsonElement.Parse(entryBytes));
        return entry.Orders(memberId: "").Select(recorded => Receipt.CommitmentTo(recorded.Order, entry.Pseudonym));
    }
}
