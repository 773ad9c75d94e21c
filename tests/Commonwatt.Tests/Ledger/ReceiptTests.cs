using Commonwatt.Ledger;
using static Commonwatt.Tests.Ledgers;

namespace Commonwatt.Tests;

/// <summary>A receipt binds the operator to record an order.</summary>
public class ReceiptTests
{
    private static readonly string[] Honest = Write(Street);
    private static readonly string[] WithoutTheBid = Write(StreetWithOrders(Ask));
    private static readonly Receipt ForTheBid = ReceiptFor(Bid);

    [Fact]
    public void Like_orders_with_different_nonces_cannot_be_told_from_their_receipts()
    {
        var other = ReceiptFor(Bid with { Nonce = "other" });

        Assert.NotEqual(ForTheBid.Commitment, other.Commitment);
    }

    [Fact]
    public void A_ledger_that_has_the_order_honours_its_receipt()
    {
        var verified = Verify(Honest, new Expectations { Receipts = [ForTheBid] });

        Assert.Equal(3, verified.Intervals);
    }

    [Fact]
    public void The_members_proof_honours_its_receipt_too()
    {
        var verified = Verify(Prove(Honest, "a"), new Expectations { Receipts = [ForTheBid] });

        Assert.Equal(3, verified.Intervals);
    }

    [Fact]
    public void Without_the_receipt_an_omitted_order_goes_unnoticed()
    {
        var verified = Verify(WithoutTheBid);

        Assert.Equal(3, verified.Intervals);
    }

    [Fact]
    public void The_receipt_proves_an_omission()
    {
        var fault = FaultIn(WithoutTheBid, new Expectations { Receipts = [ForTheBid] });

        Assert.Contains("Block 2 (2025-01-01T01:00+00:00) leaves out an order", fault);
    }

    [Fact]
    public void An_altered_receipt_is_bad_input_and_no_fault_of_the_ledger()
    {
        var anHourLater = ForTheBid with { Start = ForTheBid.Start + 3600 };
        var expected = new Expectations { Receipts = [anHourLater] };

        Assert.Throws<InputException>(() => Verify(WithoutTheBid, expected));
    }

    private static Receipt ReceiptFor(PlacedOrder order) =>
        Receipt.Issue(Key, Verify(Honest).Origin.Ledger, Street.Timeline.SecondOf(1), order);
}
