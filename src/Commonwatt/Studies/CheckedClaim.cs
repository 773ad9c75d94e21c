namespace Commonwatt;

/// <summary>Something that a paper found, held against our run of its experiment.</summary>
/// <param name="Claim">What the paper found.</param>
/// <param name="Holds">Whether this run bears it out. Null means that the run cannot tell.</param>
/// <param name="Evidence">The figures that decide.</param>
internal sealed record CheckedClaim(string Claim, bool? Holds, string Evidence)
{
    public string Verdict =>
        Holds switch
        {
            true => "yes",
            false => "no",
            null => "cannot tell",
        };
}
