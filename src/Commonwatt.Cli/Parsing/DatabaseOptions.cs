using System.CommandLine;

namespace Commonwatt.Cli;

/// <summary>The options that say where the server keeps its data.</summary>
internal sealed class DatabaseOptions
{
    private const string ConnectionVariable = "COMMONWATT_DATABASE";

    public Option<string> SqliteFolder { get; } =
        new("--data")
        {
            Description = "The folder of the SQLite database.",
            HelpName = "dir",
            DefaultValueFactory = _ => "commonwatt-data",
        };

    public Option<string> Postgres { get; } =
        new("--database")
        {
            Description = $"Use this PostgreSQL instead. By default, {ConnectionVariable}.",
            HelpName = "connection",
        };

    public string ReadFolder(ParseResult parsed) => parsed.GetValue(SqliteFolder)!;

    /// <summary>The connection to PostgreSQL, or null if SQLite is to be used.</summary>
    public string? ReadConnection(ParseResult parsed) =>
        parsed.GetValue(Postgres) ?? Environment.GetEnvironmentVariable(ConnectionVariable);
}
