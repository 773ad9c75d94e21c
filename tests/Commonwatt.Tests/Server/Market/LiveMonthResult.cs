using System.Text.Json.Nodes;

namespace Commonwatt.Tests;

/// <summary>What went into a <see cref="LiveMonth"/>, and what the server made of it.</summary>
internal sealed class LiveMonthResult
{
    public required List<ReadingBody> Readings { get; init; }

    /// <summary>The server's answer to each order.</summary>
    public required List<JsonNode> Receipts { get; init; }

    /// <summary>The revision of the statements that closing the month made.</summary>
    public required int? Revision { get; init; }

    /// <summary>The total before VAT on each member's statement.</summary>
    public required List<decimal> NetAmounts { get; init; }

    /// <summary>What was settled interval by interval, as the readings came.</summary>
    public required Dictionary<string, List<JsonNode>> IntervalsByMember { get; init; }

    /// <summary>What <c>run</c> gives when it settles the whole month at once.</summary>
    public required List<Row> BillsOfExport { get; init; }

    public required string OperatorKey { get; init; }

    public required byte[] Ledger { get; init; }

    /// <summary>The proof that the member m0 downloaded.</summary>
    public required byte[] Proof { get; init; }
}
