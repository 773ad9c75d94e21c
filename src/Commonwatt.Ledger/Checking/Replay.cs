using System.Text;

namespace Commonwatt.Ledger;

/// <summary>Checks that the trades in a ledger are the ones that its own rules give.</summary>
/// <remarks>
/// <para>
/// A signature shows only that the operator wrote a block, not that it cleared the market honestly. But each interval's
/// block holds the market's inputs (readings, prices and orders) as well as its results. So a replay takes the inputs,
/// clears them with the same <see cref="IntervalLoop"/> as the operator, and writes the block's entries again. All
/// arithmetic is exact or repeatable, so an honest block comes out the same to the byte.
/// </para>
/// <para>
/// Intervals wait until their local day is complete, and are then cleared together, because the pool design sets its
/// prices by the day's peak load.
/// </para>
/// </remarks>
internal sealed class Replay
{
    private const int EntryBytesShown = 400;

    /// <summary>The interval blocks that are not yet cleared. They are of one day, and under the same rules.</summary>
    private readonly List<Block> waitingDay = [];

    /// <summary>Is null only before the first block.</summary>
    private RulesInForce? rules;

    /// <summary>What the days so far leave to the next, such as the batteries' charges.</summary>
    private CarriedState carried = new();

    /// <summary>Where the last interval ended, in Unix time.</summary>
    private long nextStart;

    /// <summary>Takes the ledger's next block. The first must hold rules.</summary>
    /// <exception cref="CheckFailedException">This block, or one that was waiting, breaks the rules.</exception>
    public void Add(Block block)
    {
        if (rules is not null && block.Header.Start != nextStart)
            throw Fault.In(block.Header, "does not start where the interval before it ends.");

        try
        {
            if (block.Header.Type == BlockType.Rules)
                AddRules(block);
            else
                AddInterval(block, rules!);
        }
        catch (Exception exception) when (Fault.ComesFromBadContent(exception))
        {
            throw CannotBeCleared(block, exception);
        }
    }

    /// <summary>Clears the intervals that still wait. Call it after the ledger's last block.</summary>
    /// <exception cref="CheckFailedException">One of them breaks the rules.</exception>
    public void ClearWaitingDay()
    {
        if (waitingDay.Count == 0)
            return;

        Block[] day = [.. waitingDay];
        waitingDay.Clear();
        try
        {
            ClearAndCompare(day, rules!);
        }
        catch (Exception exception) when (Fault.ComesFromBadContent(exception))
        {
            throw CannotBeCleared(day[0], exception);
        }
    }

    /// <summary>
    /// Does as <see cref="ClearWaitingDay"/> for a ledger that breaks off within a day. Under the pool it does nothing,
    /// since part of a day may have another peak, and honest blocks would then look wrong.
    /// </summary>
    public void ClearBrokenOffDay()
    {
        if (rules?.Design is not Pool)
            ClearWaitingDay();
    }

    private void AddRules(Block block)
    {
        // The intervals so far fall under the old rules, even if the new ones start within their day.
        ClearWaitingDay();

        var recorded = Rules.Read(block.Entries.Single());
        if (rules is not null && !rules.AreOfSameLedgerAs(recorded))
            throw new FormatException("The key or the ledger's id changes.");

        // Batteries keep their charge across a change of rules, but each set of rules gives members new ids.
        var byPseudonym = rules is null ? recorded.Opening : carried.Renamed(RulesInForce.PseudonymOf);
        rules = new RulesInForce(recorded, block.Header.Start);
        carried = byPseudonym?.Renamed(rules.FindId) ?? new CarriedState();
        nextStart = block.Header.Start;
    }

    private void AddInterval(Block block, RulesInForce rules)
    {
        var startsNewDay = waitingDay.Count > 0 && rules.DayOf(block) != rules.DayOf(waitingDay[0]);
        if (startsNewDay)
            ClearWaitingDay();

        // The first entry is the market's.
        if (block.Entries.Count != 1 + rules.MemberIds.Length)
            throw Fault.In(block.Header, "does not have an entry for every member.");

        waitingDay.Add(block);
        nextStart += rules.StepSeconds;
    }

    private void ClearAndCompare(Block[] day, RulesInForce rules)
    {
        var community = RecordedInputs.ToCommunity(day, rules);
        var entries = new IntervalEntries(community, rules.Recorded.Pseudonyms());

        var loop = IntervalLoop.Resume(community, rules.Design, carried);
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
