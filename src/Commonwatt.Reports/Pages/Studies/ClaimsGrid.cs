namespace Commonwatt.Reports;

/// <summary>The table of what a paper found, and whether a run of its experiment bears that out.</summary>
internal static class ClaimsGrid
{
    public static Grid Of(string title, IEnumerable<CheckedClaim> claims) =>
        new GridBuilder<CheckedClaim>(title, claims)
            .Text("Finding", claim => claim.Claim)
            .Text("Borne out", claim => claim.Verdict)
            .Text("This run", claim => claim.Evidence)
            .Build();
}
