using System.Text.Json;

namespace Commonwatt.Ledger;

/// <summary>What a ledger or a proof was found to be. <c>Member</c> is a proof's pseudonym.</summary>
internal sealed record Verified(string Ledger, string Key, Header Head, long Intervals, string? Member);

/// <summary>What else a verification is to hold the file against.</summary>
internal sealed record Expectations
{
    public string? Key { get; init; }

    public IReadOnlyList<Receipt> Receipts { get; init; } = [];

    /// <summary>Given the ledger's id and key, the heads that were published.</summary>
    public Func<string, string, IReadOnlyList<Header>>? Anchors { get; init; }

    public IProgress<double>? Progress { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>Checks a ledger, or a member's proof, line by line. It throws at the first bad block.</summary>
internal sealed class Verifier(Expectations expected)
{
    private const int LinesAtOnce = 64;
    private readonly Replay replay = new();
    private readonly List<Receipt> open = [.. expected.Receipts];
    private List<Header> anchors = [];
    private string ledger = "",
        key = "",
        lastHash = Header.Nothing;
    private string? member;
    private long count,
        intervals;
    private Header? head;

    public static Verified Verify(Stream stream, Expectations expected) => new Verifier(expected).Run(stream);

    public static bool IsMalformed(Exception exception) =>
        exception
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or ArgumentException
                or IndexOutOfRangeException
                or ArithmeticException
                or InputException;

    public static CheckFailedException Fault(long number, long start, string problem) =>
        new(
            $"Block {number}{(start is > 0 and < 7_000_000_000 ? $" ({IsoText.Of(DateTimeOffset.FromUnixTimeSeconds(start))})" : "")} {problem}"
        );

    private Verified Run(Stream stream)
    {
        try
        {
            foreach (var (i, lines) in stream.Lines().Chunk(LinesAtOnce).Index())
            {
                expected.Cancellation.ThrowIfCancellationRequested();
                expected.Progress?.Report((double)stream.Position / stream.Length);
                var skip = i == 0 && Open(lines[0]) ? 1 : 0;

                // Signatures and hashes are most of the work, and do not depend on each other.
                foreach (var (block, problem) in Work.Map(lines[skip..], Inspect))
                    Follow(block, problem);
            }

            replay.Flush();
        }
        catch (CheckFailedException)
        {
            // An interval that still waits for its replay may be the first bad one.
            replay.FlushBeforeFault();
            throw;
        }

        if (head is null)
        {
            throw key == ""
                ? new InputException("The file is empty. Name a ledger or a proof.")
                : Fault(count, 0, "is missing, and so is the signed head: the file is cut off.");
        }

        if (anchors.FirstOrDefault(anchor => anchor.Number > count) is { } later)
        {
            throw Fault(
                count,
                0,
                $"is missing: a head of {later.Number} blocks is anchored on the chain. This copy is cut back, or out of date."
            );
        }

        if (open is [var waiting, ..])
        {
            throw new InputException(
                $"The receipt is for {IsoText.Of(DateTimeOffset.FromUnixTimeSeconds(Math.Clamp(waiting.Start, 0, 7_000_000_000)))}, which this file does not reach. Get a later copy."
            );
        }

        return new Verified(ledger, key, head, intervals, member);
    }

    /// <summary>Learns whose file it is from its first line, and says whether that is a proof's cover.</summary>
    private bool Open(byte[] first)
    {
        try
        {
            using var json = JsonDocument.Parse(first);
            var line = json.RootElement;
            if (line.GetProperty("version").GetInt32() is not Header.Version and var version)
            {
                throw Fault(
                    0,
                    0,
                    $"has the format version {version}, and this Commonwatt knows {Header.Version}. It is damaged, or needs a later release."
                );
            }

            var facts = line.Text("type") == Proof.Type ? line : line.GetProperty("entries")[0];
            (ledger, key, member) = (
                facts.Text("ledger"),
                facts.Text("key"),
                line.Text("type") == Proof.Type ? line.Text("member") : null
            );
        }
        catch (Exception exception) when (IsMalformed(exception))
        {
            throw Fault(0, 0, "is not the start of a ledger or a proof.");
        }

        if (expected.Key is { } pinned && !pinned.Equals(key, StringComparison.OrdinalIgnoreCase))
            throw Fault(0, 0, $"is signed by the key {UserText.Quote(key)}, which is not the one given.");
        if (open.Exists(receipt => receipt.Ledger != ledger || !receipt.IsSignedBy(key)))
        {
            throw new InputException(
                "The receipt is not signed by this ledger's operator for this ledger, so it proves nothing about it."
            );
        }

        anchors = [.. expected.Anchors?.Invoke(ledger, key) ?? []];
        return member is not null;
    }

    private (Block? Block, string? Problem) Inspect(byte[] line)
    {
        try
        {
            using var json = JsonDocument.Parse(line);
            using var own = new MerkleTree();
            var (block, root, canonical) = member is null
                ? Whole(Block.Read(json.RootElement), own)
                : Proof.Read(json.RootElement, member, own);
            return (
                block,
                !line.AsSpan().SequenceEqual(canonical) ? "is not in the ledger's format."
                : root is not null && root != block.Header.Root
                    ? "has entries that do not match its root: something in it was changed."
                : !OperatorKey.Verifies(key, block.Header.Digest, block.Header.Signature)
                    ? "has no valid signature of the operator."
                : null
            );
        }
        catch (Exception exception) when (IsMalformed(exception))
        {
            return (null, "cannot be read: it is damaged or cut off.");
        }

        static (Block, string?, byte[]) Whole(Block block, MerkleTree tree) =>
            (
                block,
                block.Header.Type == Header.Head ? null
                : block.Entries.Count == block.Header.Count
                && block.Entries.Count > 0
                && Hex.Bytes(block.Salt, 16) is not null
                    ? Convert.ToHexStringLower(tree.Root(block.Leaves(tree)))
                : "",
                block.Line()
            );
    }

    private void Follow(Block? block, string? problem)
    {
        problem ??=
            head is not null ? "comes after the head that closes the ledger."
            : block!.Header.Number != count
                ? $"is missing or out of order: block {block.Header.Number} stands in its place."
            : block.Header.Previous != lastHash ? "does not follow the block before it."
            : count == 0 && block.Header.Type != Header.Rules ? "does not hold the rules."
            : block.Header.Type == Header.Head && block.Header.Root != ledger ? "is the head of another ledger."
            : block.Header.Type is not (Header.Rules or Header.Interval or Header.Head) ? "is of an unknown type."
            : null;
        if (problem is not null)
            throw Fault(count, block?.Header.Number == count ? block.Header.Start : 0, problem);
        var header = block!.Header;
        if (header.Type == Header.Head)
        {
            head = header;
            return;
        }

        if (member is null)
            replay.Add(block);
        if (header.Type == Header.Interval)
            CheckReceipts(block);
        (count, lastHash, intervals) = (count + 1, header.Hash, intervals + (header.Type == Header.Interval ? 1 : 0));
        if (anchors.Exists(anchor => anchor.Number == count && anchor.Previous != lastHash))
        {
            throw Fault(
                count - 1,
                header.Start,
                "is not the one that is anchored on the chain: it, or a block before it, was rewritten and signed again."
            );
        }
    }

    private void CheckReceipts(Block block)
    {
        if (open.FindAll(receipt => receipt.Start == block.Header.Start) is not [_, ..] due)
            return;
        var held = block.Entries.SelectMany(entry =>
        {
            using var json = JsonDocument.Parse(entry);
            return Replay
                .Orders(json.RootElement, "")
                .Select(order => Receipt.Commit(json.RootElement.Text("member"), order.Order))
                .ToList();
        });
        if (due.Select(receipt => receipt.Commitment).Except(held).Any())
        {
            throw Fault(
                block.Header.Number,
                block.Header.Start,
                $"leaves out an order for which the operator signed a receipt{(member is null ? "" : ", unless it is another member's")}."
            );
        }

        open.RemoveAll(due.Contains);
    }
}
