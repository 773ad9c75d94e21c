namespace Commonwatt.Files;

/// <summary>
/// A case as far as it is read before its terms: all that takes long to read, and that most settings leave alone. The
/// runs of a sweep share one.
/// </summary>
/// <param name="Community">With its timeline, meters and readings.</param>
/// <param name="Roster">Its members and plants.</param>
/// <param name="Meters">Who holds which meter.</param>
/// <param name="AllocationConflicts">Where the grid operator's files contradict each other.</param>
internal sealed record MeteredCase(
    Community Community,
    Roster Roster,
    CaseMeters Meters,
    IReadOnlyList<string> AllocationConflicts
)
{
    private readonly Dictionary<string, Coefficients?> coefficientsByPath = [];

    /// <summary>The coefficients in a file, which are read only once. They are null if that failed.</summary>
    public Coefficients? CoefficientsIn(InputFile file, Func<Coefficients?> read)
    {
        lock (coefficientsByPath)
        {
            if (!coefficientsByPath.ContainsKey(file.Path))
                coefficientsByPath[file.Path] = read();

            return coefficientsByPath[file.Path];
        }
    }
}
