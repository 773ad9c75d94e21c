namespace Commonwatt.Files;

/// <summary>One community in one folder: community.toml and the tables beside it.</summary>
public sealed class CaseFolder
{
    internal CaseFolder(Community community, Design design, Settings settings)
    {
        Community = community;
        Design = design;
        Settings = settings;
    }

    /// <summary>The community, with its readings.</summary>
    public Community Community { get; }

    /// <summary>The design that the settings choose, with any changes to it.</summary>
    public Design Design { get; }

    /// <summary>What community.toml says before any change, with the overrides applied.</summary>
    internal Settings Settings { get; }

    /// <summary>Reads a case.</summary>
    /// <param name="folder">The folder with community.toml.</param>
    /// <param name="settings">Overrides as <c>KEY=VALUE</c>, such as <c>market.design=bill-sharing</c>.</param>
    /// <exception cref="InputException">A file or setting is missing or wrong.</exception>
    public static CaseFolder Load(string folder, params IEnumerable<string> settings) =>
        new CaseReader(folder, settings, CancellationToken.None).Read();
}
