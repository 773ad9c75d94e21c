namespace Commonwatt;

/// <summary>What a paper found, whether this run bears it out, and the figures that decide. Null means that the run cannot tell.</summary>
internal sealed record Finding(string Claim, bool? Holds, string Evidence)
{
    public string Verdict =>
        Holds switch
        {
            true => "yes",
            false => "no",
            null => "cannot tell",
        };
}
