namespace Commonwatt.Ledger;

/// <summary>What is known from outside a file. Without it, a check shows only that the file is consistent.</summary>
internal sealed record Expectations
{
    /// <summary>The operator's public key. Without it, the file's own word is taken.</summary>
    public string? Key { get; init; }

    /// <summary>Orders that the operator promised to record.</summary>
    public IReadOnlyList<Receipt> Receipts { get; init; } = [];

    /// <summary>Looks up the heads that were published, once it is known which ledger this is.</summary>
    public Func<Origin, IReadOnlyList<Anchor>>? FindAnchors { get; init; }

    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}
