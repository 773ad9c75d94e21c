namespace Commonwatt.Tests;

/// <summary>What a command did: its exit code, and what it printed.</summary>
internal sealed record Outcome(int Code, string Out, string Error)
{
    public Outcome Succeeds()
    {
        HasCode(0);
        return this;
    }

    /// <summary>Checks for the exit code of bad input, and a message with these parts and no stack trace.</summary>
    public void Refuses(params string[] parts)
    {
        HasCode(2);
        Assert.DoesNotContain("   at ", Error);
        Assert.All(parts, part => Assert.True(Error.Contains(part), $"No \"{part}\" in: {Error}"));
    }

    /// <summary>Checks for the exit code of a ledger or a proof that is not sound.</summary>
    public void FailsCheck() => HasCode(3);

    private void HasCode(int expected) => Assert.True(Code == expected, $"Exit code {Code}: {Error}");
}
