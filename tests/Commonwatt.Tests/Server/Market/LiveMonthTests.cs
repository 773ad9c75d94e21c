namespace Commonwatt.Tests;

/// <summary>A month that is run live ends as <c>run</c> does on its exported case, with a ledger to prove it.</summary>
public class LiveMonthTests
{
    // Each design's month is played once, for all the tests.
    private static readonly Dictionary<string, Lazy<Task<LiveMonthResult>>> Months = new()
    {
        ["merit-order"] = new(() => LiveMonth.Play("merit-order", DatabaseKind.Sqlite)),
        ["first-come"] = new(() => LiveMonth.Play("first-come", DatabaseKind.Postgres)),
        ["pool"] = new(() => LiveMonth.Play("pool", DatabaseKind.Sqlite)),
        ["surplus-based"] = new(() => LiveMonth.Play("surplus-based", DatabaseKind.Postgres)),
    };

    public static TheoryData<string> Designs => [.. Months.Keys];

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task Readings_that_come_late_shuffled_and_twice_count_once(string design)
    {
        var month = await Months[design].Value;

        var sentKwh = month.Readings.Where(reading => reading.Member == "m2").Sum(reading => reading.ConsumedKwh);
        Assert.Equal(sentKwh, month.BillsOfExport[2]["consumed_kwh"]);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task The_first_statements_bill_what_run_does(string design)
    {
        var month = await Months[design].Value;

        var bills = month.BillsOfExport;
        Assert.True(bills.Sum(bill => bill["bought_local_kwh"]) > 20, "Too little was traded to tell.");
        Assert.Equal(0, month.Revision);
        Assert.Equal(
            bills.Select(bill => bill["local_paid"] - bill["local_received"] + bill["fees"]),
            month.NetAmounts
        );
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task The_intervals_that_were_settled_one_by_one_add_up_to_the_bills_of_run(string design)
    {
        var month = await Months[design].Value;

        foreach (var bill in month.BillsOfExport)
        {
            var intervals = month.IntervalsByMember[bill.Cells["member"]];
            decimal Sum(string field) => intervals.Sum(interval => (decimal)interval[field]);

            // A bill rounds its energy to the Wh, and each of its amounts to the cent.
            Assert.Equal(LiveMonth.Hours, intervals.Count);
            Assert.InRange(Sum("bought_kwh") - bill["bought_local_kwh"], -0.0005m, 0.0005m);
            Assert.InRange(Sum("paid") - bill["local_paid"] - bill["fees"], -0.01m, 0.01m);
            Assert.InRange(Sum("received") - bill["local_received"], -0.01m, 0.01m);
        }
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task The_ledger_holds_every_interval_and_every_order_with_a_receipt(string design)
    {
        var month = await Months[design].Value;

        var verdict = ApiAssertions.VerifyLedger(month.Ledger, month.OperatorKey, month.Receipts);

        Assert.Contains($"{LiveMonth.Hours} intervals", verdict);
    }

    [Theory]
    [MemberData(nameof(Designs))]
    public async Task A_members_proof_is_sound(string design)
    {
        var month = await Months[design].Value;

        var verdict = ApiAssertions.VerifyLedger(month.Proof, month.OperatorKey);

        Assert.Contains("proof is sound", verdict);
    }
}
