using System.Text;

namespace Commonwatt.Ledger;

/// <summary>Checks that the trades in a ledger are the ones that its own rules give.</summary>
/// <remarks>
/// <para>
/// A ledger is a list of blocks, signed by the <i>operator</i>, who runs the market. A rules block holds the settings
/// and lists the members. Each interval block after it holds JSON <i>entries</i>: one for the market, and one for each
/// member.
/// </para>
/// <para>
/// A signature shows only that the operator wrote a block, not that its trades are honest. But the entries hold the
/// market's inputs (readings, prices and orders) as well as its trades. So a replay <i>clears</i> the inputs, which
/// means that it finds their trades, with the same <see cref="IntervalLoop"/> as the operator, and writes the entries
/// again. All arithmetic is exact or repeatable, so an honest block comes out the same to the byte.
/// </para>
/// <para>
/// Some designs price an interval by the peak load of its day. So intervals wait, and each local day is cleared in one
/// go. Where a sound ledger ends or changes its rules within a day, the operator had only that part of the day too.
/// </para>
/// </remarks>
internal sealed class Replay
{
    private const int EntryBytesShown = 400;

    /// <summary>The interval blocks that are not yet cleared. They are of one day, and under the same rules.</summary>
    private readonly List<Block> waitingDay = [];

    /// <summary>The latest rules. They are null only before the first block.</summary>
    private RulesInForce? inForce;

    /// <summary>What the days so far leave to the next, such as the batteries' charges.</summary>
    private CarriedState carried = new();

    /// <summary>When the next block must start, in Unix time.</summary>
    private long nextStart;

    /// <summary>Takes the ledger's next block. The first must hold rules.</summary>
    /// <exception cref="CheckFailedException">This block, or one that was waiting, breaks the rules.</exception>
    public void Add(Block block)
    {
        if (inForce is not null && block.Header.Start != nextStart)
            throw Fault.In(block.Header, "does not start where the interval before it ends.");

        try
        {
            if (block.Header.Type == BlockType.Rules)
                AddRules(block);
            else
                AddInterval(block, inForce!);
        }
        catch (Exception exception) when (Fault.ComesFromBadContent(exception))
        {
            throw CannotBeCleared(block, exception);
        }
    }

    /// <summary>Checks the intervals that still wait after the ledger's last block.</summary>
    /// <exception cref="CheckFailedException">One of them breaks the rules.</exception>
    public void Finish() => ClearWaitingDay();

    /// <summary>
    /// Checks the intervals that still wait when a fault stops the reading, unless the design needs whole days. The
    /// rest of the day is lost, and without its peak honest blocks would look wrong.
    /// </summary>
    public void FinishAfterFault()
    {
        if (inForce is { NeedsWholeDays: false })
            ClearWaitingDay();
    }

    private void AddRules(Block block)
    {
        // The intervals so far fall under the old rules, even if the new ones start within their day.
        ClearWaitingDay();

        var recorded = Rules.Read(block.Entries.Single());
        if (inForce is not null && !inForce.AreOfSameLedgerAs(recorded))
            throw new FormatException("The key or the ledger's id changes.");

        var newRules = new RulesInForce(recorded, block.Header);
        carried = CarryOver(oldRules: inForce, newRules);
        inForce = newRules;
        nextStart = block.Header.Start;
    }

    /// <summary>The state with which new rules start. Batteries keep their charge across a change of rules.</summary>
    /// <remarks>
    /// The state is kept by member id. A ledger hides the real ids behind pseudonyms, so each set of rules makes up ids
    /// of its own. The state therefore goes from the old ids, by way of the pseudonyms, to the new ones.
    /// </remarks>
    private CarriedState CarryOver(RulesInForce? oldRules, RulesInForce newRules)
    {
        // A ledger's first rules record the state with which it opens, if there is any.
        var byPseudonym = oldRules is null ? newRules.Recorded.Opening : carried.Renamed(RulesInForce.PseudonymOf);
        return byPseudonym?.Renamed(newRules.FindId) ?? new CarriedState();
    }

    private void AddInterval(Block block, RulesInForce rules)
    {
        var startsNewDay = waitingDay.Count > 0 && rules.DayOf(block) != rules.DayOf(waitingDay[0]);
        if (startsNewDay)
            ClearWaitingDay();

        if (block.Entries.Count != EntryIndex.CountFor(rules.MemberIds.Length))
            throw Fault.In(block.Header, "does not have an entry for every member.");

        waitingDay.Add(block);
        nextStart += rules.StepSeconds;
    }

    private void ClearWaitingDay()
    {
        if (waitingDay.Count == 0)
            return;

        Block[] day = [.. waitingDay];
        waitingDay.Clear();
        try
        {
            ClearAndCompare(day, inForce!);
        }
        catch (Exception exception) when (Fault.ComesFromBadContent(exception))
        {
            throw CannotBeCleared(day[0], exception);
        }
    }

    private void ClearAndCompare(Block[] day, RulesInForce rules)
    {
        var inputs = new RecordedInputs(day, rules);
        var community = inputs.ToCommunity();
        var entries = new IntervalEntries(community, rules.Recorded.Pseudonyms());

        var loop = IntervalLoop.Resume(community, inputs.ToDesign(), carried);
        var accounts = new MemberAccounts(community);
        foreach (var interval in loop.Clear(new Period(0, day.Length)))
        {
            // A replay makes no bills, but posting to accounts also checks that the trades balance.
            accounts.Post(interval);
            Compare(day[interval.Index], entries.Of(interval));
        }

        carried = loop.Carried();
    }

    private static void Compare(Block block, List<byte[]> rightEntries)
    {
        foreach (var (index, right) in rightEntries.Index())
        {
            if (right.AsSpan().SequenceEqual(block.Entries[index]))
                continue;

            var shown = Encoding.UTF8.GetString(right, 0, Math.Min(right.Length, EntryBytesShown));
            throw Fault.In(
                block.Header,
                $"is signed, but is not what the rules give for its inputs. Entry {index} should be {shown}"
            );
        }
    }

    private static CheckFailedException CannotBeCleared(Block block, Exception cause) =>
        Fault.In(
            block.Header,
            $"is signed, but it or another of its day cannot be cleared: {UserText.Quote(cause.Message)}"
        );
}
