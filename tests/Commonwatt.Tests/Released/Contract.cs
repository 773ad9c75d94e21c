namespace Commonwatt.Tests;

/// <summary>
/// An interface as plain statements: what it offers its callers, and what it requires of them. A later version may
/// offer more and require less.
/// </summary>
internal sealed class Contract
{
    private readonly HashSet<string> offers = [];
    private readonly HashSet<Requirement> requirements = [];

    public void Offer(string statement) => offers.Add(statement);

    /// <summary>Whoever uses <paramref name="owner"/>, an offer, must give <paramref name="part"/>.</summary>
    public void Require(string owner, string part) => requirements.Add(new Requirement(owner, part));

    /// <summary>Takes back the offers about something, for where an interface's description is wrong.</summary>
    public void Withdraw(string subject) =>
        offers.RemoveWhere(statement => statement.StartsWith(subject, StringComparison.Ordinal));

    /// <summary>Lists what would break this contract's callers. What is new may require whatever it likes.</summary>
    public List<string> BreaksIn(Contract later)
    {
        var lost = offers.Except(later.offers);
        var newlyRequired = later.requirements.Except(requirements).Where(added => offers.Contains(added.Owner));

        return
        [
            .. lost.Select(statement => $"Lost or changed: {statement}"),
            .. newlyRequired.Select(added => $"Now required: {added.Part} of {added.Owner}"),
        ];
    }

    /// <summary>A part that must be given whenever its owner is used.</summary>
    private sealed record Requirement(string Owner, string Part);
}
