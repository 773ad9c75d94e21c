namespace Commonwatt.Ledger;

/// <summary>Checks a ledger, or a member's proof, from its first line to its last.</summary>
/// <remarks>
/// Each line must be sound in itself (<see cref="CheckedLine"/>) and name the hash of the one before, up to a signed
/// head. So nobody but the operator can have changed, dropped or swapped a block. Three more checks bind the operator
/// too: a <see cref="Replay"/> of a whole ledger, the members' receipts, and the heads that were published.
/// </remarks>
internal sealed class Verifier
{
    private const int LinesAtOnce = 64;

    private readonly Origin origin;
    private readonly Expectations expected;
    private readonly AwaitedOrders awaitedOrders;
    private readonly IReadOnlyList<Anchor> anchors;
    private readonly Replay replay = new();

    private long blockCount;
    private long intervalCount;
    private string lastHash = Header.NoHash;
    private int version = FormatVersion.First;
    private Head? head;

    private Verifier(Origin origin, Expectations expected)
    {
        this.origin = origin;
        this.expected = expected;
        awaitedOrders = new AwaitedOrders(expected.Receipts, origin);
        anchors = expected.FindAnchors?.Invoke(origin) ?? [];
    }

    /// <param name="file">A stream that can seek, at its start.</param>
    /// <param name="expected">What else to hold it against.</param>
    /// <exception cref="CheckFailedException">A block is bad. The message names the first.</exception>
    /// <exception cref="InputException">The file is empty, or a receipt says nothing about it.</exception>
    public static Verified Verify(Stream file, Expectations expected)
    {
        var origin = ReadOrigin(file);
        if (expected.Key is not null && !expected.Key.Equals(origin.Key, StringComparison.OrdinalIgnoreCase))
            throw Fault.At(0, $"is signed by the key {UserText.Quote(origin.Key)}, which is not the one given.");

        var verifier = new Verifier(origin, expected);
        verifier.CheckBlocks(file);
        return verifier.CheckEnd();
    }

    private static Origin ReadOrigin(Stream file)
    {
        var firstLine = file.Lines().FirstOrDefault();
        if (firstLine is null)
            throw new InputException("The file is empty. Name a ledger or a proof.");

        file.Position = 0;
        return Origin.Read(firstLine);
    }

    private void CheckBlocks(Stream file)
    {
        try
        {
            foreach (var line in CheckedLines(file))
                Follow(line);

            replay.Finish();
        }
        catch (CheckFailedException)
        {
            // An interval that still waits for its replay may be bad too, and would then be the first bad block.
            replay.FinishAfterFault();
            throw;
        }
    }

    /// <summary>Signatures and hashes are most of the work, so a batch of lines is checked on all threads.</summary>
    private IEnumerable<CheckedLine> CheckedLines(Stream file)
    {
        var coverLines = origin.IsProof ? 1 : 0;
        foreach (var batch in file.Lines().Skip(coverLines).Chunk(LinesAtOnce))
        {
            expected.Cancellation.ThrowIfCancellationRequested();
            expected.Progress?.Report((double)file.Position / file.Length);

            foreach (var line in Work.Map(batch, line => CheckedLine.Of(line, origin)))
                yield return line;
        }
    }

    /// <summary>Takes a line as the next of the ledger.</summary>
    private void Follow(CheckedLine line)
    {
        if (line.Block is not { } block)
            throw Fault.At(blockCount, line.Problem!);

        var header = block.Header;
        var problem = line.Problem ?? FindProblemInOrder(header);
        if (problem is not null)
            throw header.Number == blockCount ? Fault.In(header, problem) : Fault.At(blockCount, problem);

        if (header.Type == BlockType.Head)
        {
            head = Head.From(header);
            return;
        }

        // A proof lacks the other members' inputs, so its intervals cannot be cleared again.
        if (!origin.IsProof)
            replay.Add(block);

        if (header.Type == BlockType.Interval)
        {
            awaitedOrders.FindIn(block);
            intervalCount++;
        }

        blockCount++;
        lastHash = header.Hash;
        version = header.Version;
        CheckAnchorsUpTo(header);
    }

    private string? FindProblemInOrder(Header header)
    {
        if (head is not null)
            return "comes after the head that closes the ledger.";
        if (header.Number != blockCount)
            return $"is missing or out of order: block {header.Number} stands in its place.";
        if (header.Previous != lastHash)
            return "does not follow the block before it.";
        if (blockCount == 0 && header.Type != BlockType.Rules)
            return "does not hold the rules.";
        if (header.Type == BlockType.Head && Head.From(header).LedgerId != origin.Ledger)
            return "is the head of another ledger.";
        if (header.Type is not (BlockType.Rules or BlockType.Interval or BlockType.Head))
            return "is of an unknown type.";
        if (header.Version < version)
            return "goes back to an older format, and so to older rules.";
        if (header.Version > version && header.Type == BlockType.Interval)
            return "is in a newer format than its rules.";

        return null;
    }

    /// <summary>A head published on a blockchain when the ledger ended here must name this block's hash.</summary>
    private void CheckAnchorsUpTo(Header latest)
    {
        if (!anchors.Any(anchor => anchor.Blocks == blockCount && anchor.LastHash != lastHash))
            return;

        throw Fault.In(
            latest,
            "is not the one that is anchored on the chain: it, or a block before it, was rewritten and signed again."
        );
    }

    /// <summary>Checks that nothing is missing after the last line.</summary>
    private Verified CheckEnd()
    {
        if (head is null)
            throw Fault.At(blockCount, "is missing, and so is the signed head: the file is cut off.");

        var longer = anchors.FirstOrDefault(anchor => anchor.Blocks > blockCount);
        if (longer is not null)
        {
            throw Fault.At(
                blockCount,
                $"is missing: a head of {longer.Blocks} blocks is anchored on the chain. "
                    + "This copy is cut back, or out of date."
            );
        }

        awaitedOrders.CheckNoneIsLeft();
        return new Verified(origin, head, intervalCount, anchors);
    }
}
