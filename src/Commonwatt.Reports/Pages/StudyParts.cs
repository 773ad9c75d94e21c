namespace Commonwatt.Reports;

internal static class StudyParts
{
    public static Grid Findings(string title, IEnumerable<Finding> findings) =>
        new(
            title,
            ["Finding", "Borne out", "This run"],
            [.. findings.Select(finding => (string[])[finding.Claim, finding.Verdict, finding.Evidence])]
        );
}
