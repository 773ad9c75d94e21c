namespace Commonwatt.Files;

/// <summary>A negotiated market for one period, in one folder: agents.csv, and links.csv if there is one.</summary>
/// <param name="Agents">The agents in the order of their ids, so that the order of rows changes nothing.</param>
/// <param name="Links">Who may sell to whom, or null if there is no table of links.</param>
internal sealed record MarketFolder(List<Agent> Agents, List<Link>? Links)
{
    /// <summary>Reads a market.</summary>
    /// <param name="folder">The folder with agents.csv.</param>
    /// <param name="linksName">A table to read in place of links.csv, by its name in the folder or by its path.</param>
    /// <param name="support">The rules that give a low-income household its curve.</param>
    /// <param name="options">How the tables' numbers and text are to be read.</param>
    /// <param name="findings">Gets the warnings. Errors that it has already are thrown with those found here.</param>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static MarketFolder Read(
        string folder,
        string? linksName,
        SupportRules support,
        DataOptions options,
        Findings findings
    )
    {
        if (!Directory.Exists(folder))
        {
            throw new InputException(
                $"There is no folder {UserText.Quote(folder)}. Name the folder that holds {AgentsFile.Name}."
            );
        }

        var agentsFile = InputFile.In(folder, AgentsFile.Name, options, findings);
        var agents = findings.Try(() => AgentsFile.Read(agentsFile, support));

        List<Link>? links = null;
        var linksFile = FindLinks(folder, linksName, options, findings);
        if (agents is not null && linksFile is not null)
            links = findings.Try(() => LinksFile.ReadForAgents(linksFile, agents));

        findings.ThrowIfErrors();
        return new MarketFolder(agents!, links);
    }

    /// <summary>links.csv is optional. A table that the user names is not, so it is returned even if missing.</summary>
    private static InputFile? FindLinks(string folder, string? linksName, DataOptions options, Findings findings)
    {
        var inFolder = InputFile.In(folder, linksName ?? "links.csv", options, findings);
        if (inFolder.Exists)
            return inFolder;

        if (linksName is null)
            return null;

        return File.Exists(linksName) ? inFolder with { Path = linksName } : inFolder;
    }
}
